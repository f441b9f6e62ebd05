namespace ZonalFusion.Numeric;

/// <summary>
/// What the residuals of a fit say of the measurements: whether they describe one distribution to the last digits, and
/// how large an error they imply. See "Data that is not exact" in docs/derivations.md.
/// </summary>
internal sealed class Agreement
{
    /// <summary>A relative residual below this may come from numbers that were written with ten digits.</summary>
    private const double NegligibleResidual = 1e-9;

    /// <summary>
    /// The estimate of rounding is for a typical sensor, and the worst may have this many times as much.
    /// </summary>
    private const double RoundingMargin = 100;

    /// <summary>Whoever projects samples before centring them rounds each a few times, relative to the mean.</summary>
    private const double RoundingsOfASample = 4;

    /// <summary>A plain sum of many millions of samples leaves a mean off by this share.</summary>
    private const double SummingError = 1e-12;

    /// <summary>
    /// A mean of up to so many spreads still shows six digits of the spread when it is written with ten.
    /// </summary>
    private const double OrdinaryOffset = 1e4;

    /// <summary>With fewer numbers to spare, an order's own residual may be small by chance.</summary>
    private const double FewSpareNumbers = 10;

    private readonly OrderMisfit[] misfits;
    private readonly RoundingEstimate rounding;

    /// <param name="misfits">For the orders from 1; the highest may be left out.</param>
    /// <param name="rounding">Of the same fit.</param>
    public Agreement(OrderMisfit[] misfits, RoundingEstimate rounding)
    {
        this.misfits = misfits;
        this.rounding = rounding;
        IsExact = Enumerable.Range(1, misfits.Length).All(order => misfits[order - 1].Residual <= Explained(order));
    }

    /// <summary>Whether rounding explains all residuals.</summary>
    public bool IsExact { get; }

    /// <summary>The largest relative residual that rounding explains, given that of the readings.</summary>
    public static double Tolerance(double relativeRounding) =>
        Math.Max(NegligibleResidual, RoundingMargin * relativeRounding);

    /// <summary>
    /// About the error of a fused entry in the direction that the sensors see worst, if their errors are independent.
    /// An order that was not fitted is taken to be as noisy as the others.
    /// </summary>
    public double Scatter(int order, ReadOnlySpan<double> tensor)
    {
        double noise =
            order <= misfits.Length ? NoiseOfAReading(order) : RelativeNoiseBelow(order) * Blas.Largest(tensor);
        double numbers = rounding.EffectiveSensors * misfits[Math.Min(order, misfits.Length) - 1].NumbersPerSensor;
        double scatter = noise * rounding.Amplification(order) / Math.Sqrt(numbers);

        // Moments about each sensor's own mean are all off the same way, which no number of sensors averages out.
        double spreadOfMeans = NoiseOfAReading(order: 1) / Math.Sqrt(misfits[0].NumbersPerSensor);
        return order == 1 ? scatter : scatter + Math.Pow(spreadOfMeans, order);
    }

    private double Explained(int order)
    {
        double inherited = RoundingMargin * rounding.Inherited(order);
        if (order == 1)
            return ExplainedInMeans() + inherited;

        double own = Tolerance(rounding.OfReadings(order)) * misfits[order - 1].Size;
        double ofSample = RoundingsOfASample * Blas.Epsilon * misfits[0].Size;
        double spread = Math.Sqrt(misfits[1].Size) + ofSample;
        return own + inherited + (order * ofSample * Math.Pow(spread, order - 1));
    }

    /// <summary>Means that were written with ten digits are no excuse where those would not show the spread.</summary>
    private double ExplainedInMeans()
    {
        double size = misfits[0].Size;
        double written = size;
        if (misfits.Length > 1)
            written = Math.Min(size, OrdinaryOffset * Math.Sqrt(misfits[1].Size));
        double summed = Math.Max(SummingError, RoundingMargin * rounding.OfReadings(order: 1)) * size;
        return Math.Max(summed, NegligibleResidual * written);
    }

    /// <summary>The norm of the errors in one sensor's tensor.</summary>
    private double NoiseOfAReading(int order)
    {
        var misfit = misfits[order - 1];
        if (misfit.SpareNumbers >= FewSpareNumbers)
            return misfit.Noise;
        return Math.Max(misfit.Noise, RelativeNoiseBelow(order) * misfit.Size);
    }

    private double RelativeNoiseBelow(int order)
    {
        double worst = 0;
        foreach (var misfit in misfits.Take(order - 1).Where(misfit => misfit.Size > 0))
            worst = Math.Max(worst, misfit.Noise / misfit.Size);
        return worst;
    }
}
