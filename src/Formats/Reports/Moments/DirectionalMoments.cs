using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>The moments of ⟨direction, X⟩, for a direction that a report was asked for.</summary>
internal sealed class DirectionalMoments(Moments moments, double[] direction)
{
    public double[] Direction { get; } = direction;

    public Moments Moments { get; } = moments.Along(direction);

    public string Name => "along " + Digits.Join(",", Direction, Digits.All);
}
