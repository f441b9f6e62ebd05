namespace ZonalFusion.Numeric;

/// <summary>How much of a double's precision may be lost without a warning.</summary>
internal static class Precision
{
    /// <summary>The decimal digits of a double.</summary>
    public const double Digits = 16;

    /// <summary>This still leaves ten digits.</summary>
    public const double TolerableAmplification = 1e6;
}
