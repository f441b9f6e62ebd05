namespace ZonalFusion.Numeric;

/// <summary>What to ask of a design. A method ignores what does not concern it.</summary>
public sealed record DesignOptions
{
    /// <summary>The number of sensors; null lets the method pick one.</summary>
    public int? Count { get; init; }

    /// <summary>The space for which the sensors should be a cubature.</summary>
    public CubatureSpace Space { get; init; } = CubatureSpace.Fusion;

    /// <summary>Whether all weights must be 1/n.</summary>
    public bool EqualWeights { get; init; }

    /// <summary>Whether <see cref="SensorDesign.Reweight"/> must avoid negative weights.</summary>
    public bool NonNegative { get; init; }

    /// <summary>Whether to search downwards from <see cref="Count"/> for the smallest cubature, until the time is up.</summary>
    public bool Smallest { get; init; }

    /// <summary>When to stop optimising. Null means a minute for the smallest cubature, and otherwise no new start after a minute.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most optimisation steps, over all starts together.</summary>
    public long? MaxSteps { get; init; }

    /// <summary>The largest ε that counts as a cubature.</summary>
    public double Tolerance { get; init; } = Cubature.DefaultTolerance;

    /// <summary>The seed of all that is random.</summary>
    public int Seed { get; init; } = 1;
}

/// <summary>Designed sensors with their measured error.</summary>
public sealed class DesignResult
{
    internal DesignResult(SensorSet sensors, double epsilon, double tolerance, bool interrupted = false) =>
        (Sensors, Epsilon, IsCubature, Interrupted) = (
            sensors,
            epsilon,
            Cubature.IsWithinTolerance(epsilon, tolerance),
            interrupted
        );

    /// <summary>The best sensors found.</summary>
    public SensorSet Sensors { get; }

    /// <summary>Their ε, measured in double-double on the very numbers in <see cref="Sensors"/>.</summary>
    public double Epsilon { get; }

    /// <summary>Whether ε is within the tolerance.</summary>
    public bool IsCubature { get; }

    /// <summary>Whether the search was cancelled.</summary>
    public bool Interrupted { get; }
}
