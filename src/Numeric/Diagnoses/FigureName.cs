namespace ZonalFusion.Numeric;

/// <summary>The keys of <see cref="Diagnosis.Figures"/>. Programs depend on them.</summary>
internal static class FigureName
{
    public const string Amplification = "amplification";
    public const string Defect = "defect";
    public const string DigitsLost = "digitsLost";
    public const string ErrorBound = "errorBound";
    public const string EstimatedErrorBound = "estimatedErrorBound";
    public const string Steps = "steps";
}
