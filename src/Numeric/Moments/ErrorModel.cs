namespace ZonalFusion.Numeric;

/// <summary>
/// The sizes of the errors in a mean and in central moments, where they are not relative to each entry. The entry with
/// the indices i_1 … i_s has its order's error times the scales of those coordinates. Immutable.
/// </summary>
internal sealed class ErrorModel
{
    private ErrorModel(double[]? rounding, double[]? scatter, double[]? scales)
    {
        RoundingByOrder = rounding;
        ScatterByOrder = scatter;
        Scales = scales;
    }

    /// <summary>For moments that are as good as their digits.</summary>
    public static ErrorModel None { get; } = new(rounding: null, scatter: null, scales: null);

    /// <summary>For the orders from 1, what arithmetic has cost.</summary>
    public double[]? RoundingByOrder { get; }

    /// <summary>For the orders from 1, what the sensors' disagreement implies; null if they agree.</summary>
    public double[]? ScatterByOrder { get; }

    /// <summary>For each coordinate; the largest is 1. Null if all are.</summary>
    public double[]? Scales { get; }

    /// <summary>The scales may have any size, and are then divided by the largest.</summary>
    public static ErrorModel Create(double[]? rounding, double[]? scatter = null, double[]? scales = null)
    {
        double largest = scales?.Max() ?? 0;
        if (scales is null || largest == 0)
            return new(rounding, scatter, scales: null);
        double[] relative = Array.ConvertAll(scales, scale => scale / largest);
        return new(Stretched(rounding, largest), Stretched(scatter, largest), relative);
    }

    /// <summary>
    /// What centring raw moments costs. Each of the s steps leaves an error relative to the raw moment, whose size goes
    /// with the root mean squares of its coordinates.
    /// </summary>
    public static ErrorModel OfCentering(PackedLayout layout, ReadOnlySpan<double> raw)
    {
        int sizingOrder = Math.Min(layout.Order, 2);
        var scales = new double[layout.Dim];
        for (int i = 0; i < scales.Length; i++)
        {
            double power = raw[layout.Offset(sizingOrder) + layout.PositionOfPower(i, sizingOrder)];
            scales[i] = Math.Pow(Math.Abs(power), 1.0 / sizingOrder);
        }

        double[] rounding = LargestRatios(layout, raw, scales);
        for (int order = 1; order <= layout.Order; order++)
            rounding[order - 1] *= order * Blas.Epsilon;
        return Create(rounding, scatter: null, scales);
    }

    /// <summary>A model that covers both.</summary>
    public static ErrorModel Larger(ErrorModel first, ErrorModel second)
    {
        if (first == None || second == None)
            return first == None ? second : first;
        double[]? scales = first.Scales is null || second.Scales is null ? null : Larger(first.Scales, second.Scales);
        return new(
            Larger(first.RoundingByOrder, second.RoundingByOrder),
            Larger(first.ScatterByOrder, second.ScatterByOrder),
            scales
        );
    }

    /// <summary>The model of another series, which differs from the first by more than rounding.</summary>
    public ErrorModel WidenedToCover(PackedLayout layout, double[] series, double[] other)
    {
        double[] differences = [.. series.Zip(other, (first, second) => first - second)];
        double[] gaps = LargestRatios(
            layout,
            differences,
            [.. Enumerable.Range(0, layout.Dim).Select(i => ScaleOf(i))]
        );
        return new(RoundingByOrder, [.. gaps.Select((gap, i) => gap + Scatter(i + 1))], Scales);
    }

    /// <summary>The largest rounding error of an order.</summary>
    public double Rounding(int order) => RoundingByOrder?[order - 1] ?? 0;

    /// <summary>The largest error from scatter of an order.</summary>
    public double Scatter(int order) => ScatterByOrder?[order - 1] ?? 0;

    /// <summary>The largest error of an order, from both causes.</summary>
    public double Total(int order) => Rounding(order) + Scatter(order);

    /// <summary>The error of one entry, from both causes.</summary>
    public double Of(params ReadOnlySpan<int> indices) => Total(indices.Length) * ScaleOf(indices);

    public double ScaleOf(params ReadOnlySpan<int> indices)
    {
        double product = 1;
        foreach (int coordinate in indices)
            product *= Scales?[coordinate] ?? 1;
        return product;
    }

    /// <summary>The scale of the number ⟨direction, X⟩.</summary>
    public double ScaleAlong(ReadOnlySpan<double> direction)
    {
        double length = 0;
        for (int i = 0; i < direction.Length; i++)
            length = double.Hypot(length, direction[i] * ScaleOf(i));
        return length;
    }

    /// <summary>The errors by order of a vector that is this many times as long.</summary>
    public static double[]? Stretched(double[]? byOrder, double factor) =>
        byOrder is null ? null : [.. byOrder.Select((error, i) => error * Math.Pow(factor, i + 1))];

    /// <summary>For each order, the largest entry over the product of its coordinates' scales.</summary>
    private static double[] LargestRatios(PackedLayout layout, ReadOnlySpan<double> series, double[] scales)
    {
        double[] products = layout.Powers(scales);
        var ratios = new double[layout.Order];
        for (int order = 1; order <= layout.Order; order++)
        {
            for (int at = layout.Offset(order); at < layout.Offset(order + 1); at++)
            {
                if (products[at] > 0)
                    ratios[order - 1] = Math.Max(ratios[order - 1], Math.Abs(series[at]) / products[at]);
            }
        }

        return ratios;
    }

    private static double[]? Larger(double[]? first, double[]? second)
    {
        if (first is null || second is null)
            return first ?? second;
        return [.. first.Zip(second, Math.Max)];
    }
}
