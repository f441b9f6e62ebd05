namespace ZonalFusion.Numeric;

/// <summary>A tested fit in some coordinates.</summary>
/// <param name="Fit">For the sensors in those coordinates.</param>
/// <param name="Change">The way back; null if they are the given ones.</param>
internal sealed record WorkingFit(SeriesFit Fit, CoordinateChange? Change)
{
    /// <summary>Infinite if the moments are not determined.</summary>
    public double Amplification { get; } = Fit.Verdicts.Max(verdict => verdict.Amplification);

    /// <summary>The relative rounding error of the readings of the highest order.</summary>
    public double ReadingRounding { get; } = RoundingEstimate.OfReadings(Fit.Sensors, Fit.Weights, Fit.Layout.Order);

    public bool IsDetermined => double.IsFinite(Amplification);

    public bool IsWellConditioned => Amplification <= Precision.TolerableAmplification;
}
