namespace ZonalFusion.Numeric;

/// <summary>How many decimal digits are worth a warning.</summary>
internal static class Digits
{
    /// <summary>A loss that still leaves ten of sixteen is worth none.</summary>
    public const double TolerableLoss = 6;

    /// <summary>A double has about sixteen, and the last is rounding already.</summary>
    public const double All = 15;
}
