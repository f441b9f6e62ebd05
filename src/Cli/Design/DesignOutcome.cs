using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

/// <summary>What came of a design.</summary>
/// <param name="Report">The sensors, with what is known about them.</param>
/// <param name="Miss">How they miss their target; null if they are not known to.</param>
internal sealed record DesignOutcome(DesignReport Report, string? Miss)
{
    /// <summary>What qualifies sensors that meet their target.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; init; } = [];
}
