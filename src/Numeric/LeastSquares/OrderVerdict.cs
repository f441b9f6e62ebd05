namespace ZonalFusion.Numeric;

/// <summary>Whether the sensors determine the moments of one order, and how to solve for them if they do.</summary>
internal sealed record OrderVerdict
{
    /// <summary>The number of moments.</summary>
    public required int Unknowns { get; init; }

    /// <summary>The number of independent combinations of them that the sensors see.</summary>
    public required int Rank { get; init; }

    /// <summary>Whether a factorisation revealed that number; otherwise it is an estimate.</summary>
    public required bool RankIsExact { get; init; }

    /// <summary>The fewest further sensors that report as many numbers as are lacking.</summary>
    public int MissingSensors { get; init; }

    /// <summary>The most by which the solution magnifies the sensors' root-mean-square error.</summary>
    public double Amplification { get; init; } = double.PositiveInfinity;

    /// <summary>Null if the moments are not determined.</summary>
    public IPreconditioner? Preconditioner { get; init; }

    public bool IsDetermined => Preconditioner is not null;
}
