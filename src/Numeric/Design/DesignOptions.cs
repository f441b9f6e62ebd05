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

    /// <summary>
    /// Whether to search downwards from <see cref="Count"/> for the smallest cubature, until the time is up.
    /// </summary>
    public bool Smallest { get; init; }

    /// <summary>
    /// When to stop optimising. Null means a minute for the smallest cubature, and otherwise no new start after a
    /// minute.
    /// </summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The most optimisation steps, over all starts together.</summary>
    public long? MaxSteps { get; init; }

    /// <summary>The largest ε that counts as a cubature.</summary>
    public double Tolerance { get; init; } = Cubature.DefaultTolerance;

    /// <summary>The seed of all that is random.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The given options or the default ones, once they are known to be in range.</summary>
    internal static DesignOptions Checked(DesignOptions? options)
    {
        options ??= new DesignOptions();
        if (options.Count is int count)
            SensorSet.RequireCount(count);
        Cubature.RequireTolerance(options.Tolerance);
        if (options.TimeLimit <= TimeSpan.Zero || options.MaxSteps < 1)
            throw new InputException("a limit of time or steps must be positive");
        return options;
    }
}
