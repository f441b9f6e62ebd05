namespace ZonalFusion.Numeric;

/// <summary>How a least-squares fit has gone, in the order where each figure is worst.</summary>
/// <param name="Residual">The misfit relative to the measurements.</param>
/// <param name="Steps">The steps of conjugate gradients.</param>
/// <param name="Converged">Whether they have reached full accuracy.</param>
internal readonly record struct FitQuality(double Residual, int Steps, bool Converged)
{
    public static FitQuality Perfect => new(Residual: 0, Steps: 0, Converged: true);

    public FitQuality Worst(FitQuality other) =>
        new(Math.Max(Residual, other.Residual), Math.Max(Steps, other.Steps), Converged && other.Converged);
}
