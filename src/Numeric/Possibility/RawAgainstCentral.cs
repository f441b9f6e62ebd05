using static System.FormattableString;

namespace ZonalFusion.Numeric;

/// <summary>Finds raw moments that contradict the mean and the central moments beside them.</summary>
internal static class RawAgainstCentral
{
    /// <summary>
    /// Numbers that were written with six digits are off by half of this, once for each factor of a moment.
    /// </summary>
    private const double ToleranceOfAFactor = 1e-5;

    /// <summary>Moments below this may have underflowed.</summary>
    private const double Underflow = 1e-290;

    /// <summary>The first contradiction in words, or null.</summary>
    public static string? Contradiction(Moments moments, ReadOnlySpan<double> raw)
    {
        var layout = moments.Layout;
        double[] expected = Moments.Shifted(layout, moments.CentralSeries, moments.Mean);
        double[] sizes = SizesOfTerms(moments);
        for (int order = 1; order <= moments.Order; order++)
        {
            for (int at = layout.Offset(order); at < layout.Offset(order + 1); at++)
            {
                double allowed = (order * ToleranceOfAFactor * sizes[at]) + moments.Errors.Rounding(order) + Underflow;
                if (Math.Abs(raw[at] - expected[at]) > allowed)
                    return Describe(order, at - layout.Offset(order), raw[at], expected[at]);
            }
        }

        return null;
    }

    /// <summary>
    /// The terms of the binomial theorem without their signs. The spread stands in for a mean that vanishes.
    /// </summary>
    private static double[] SizesOfTerms(Moments moments)
    {
        var reach = new double[moments.Dim];
        for (int i = 0; i < moments.Dim; i++)
        {
            double spread = moments.Order > 1 ? Math.Sqrt(Math.Abs(moments.Variance(i))) : 0;
            reach[i] = Math.Abs(moments.Mean[i]) + spread;
        }

        return Moments.Shifted(moments.Layout, Array.ConvertAll(moments.CentralSeries.ToArray(), Math.Abs), reach);
    }

    private static string Describe(int order, int place, double raw, double expected)
    {
        string others = order == 1 ? "'mean', which gives" : "'mean' and 'central', which give";
        return Invariant($"'raw' contradicts {others} {expected:g9} in place of {raw:g9} ")
            + $"for number {place + 1} of order {order}";
    }
}
