namespace ZonalFusion.Numeric;

/// <summary>The sensors do not determine the moments, so any answer would be a guess.</summary>
/// <param name="determination">What they do determine.</param>
public sealed class UndeterminedException(Determination determination) : Exception(determination.ToString())
{
    /// <summary>What the sensors do determine.</summary>
    public Determination Determination => determination;
}
