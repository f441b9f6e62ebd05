namespace ZonalFusion.Numeric;

/// <summary>When conjugate gradients stops.</summary>
/// <param name="MaxSteps">It gives up after so many steps.</param>
/// <param name="Tolerance">
/// It has converged once a better solution could remove only this share of the readings.
/// </param>
internal readonly record struct StoppingRule(int MaxSteps, double Tolerance = StoppingRule.FullAccuracy)
{
    /// <summary>The relative residual at which only rounding is left.</summary>
    public const double FullAccuracy = 1e-15;

    /// <summary>Far more steps than sensors need that pass the rank test; it only rules out an endless loop.</summary>
    public const int MostSteps = 20_000;

    public static StoppingRule Thorough => new(MostSteps);
}
