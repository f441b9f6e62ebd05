using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>One moment that a report was asked for.</summary>
internal sealed class SelectedMoment(Moments moments, int[] exponents)
{
    public int[] Exponents { get; } = exponents;

    public double Raw { get; } = moments.RawMoment(exponents);

    public double Central { get; } = moments.CentralMoment(exponents);
}
