namespace ZonalFusion.Numeric;

/// <summary>How far sensors determine the moments.</summary>
public sealed class Determination
{
    internal Determination(
        FusionSystem system,
        Workspace work,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        Order = system.Order;
        List<OrderPlan> plans = [];
        for (int order = 1; order <= Order; order++)
        {
            plans.Add(OrderPlan.Choose(system, order, work, cancellationToken));
            progress?.Report((double)system.High.Length(order) / system.High.Length(Order));
        }

        Plans = plans;
        DeterminedOrder = plans.TakeWhile(plan => plan.Solver is not null).Count();
        (Rank, Unknowns) = (plans[^1].Rank, system.High.Length(Order));
        MissingSensors = plans
            .Select(
                (plan, i) =>
                    (int)Math.Ceiling((double)(system.High.Length(i + 1) - plan.Rank) / system.Low.Length(i + 1))
            )
            .Max();
        NoiseAmplification = plans.Max(plan => plan.Amplification);
    }

    /// <summary>The order t that was asked for.</summary>
    public int Order { get; }

    /// <summary>The moments of the orders 1 to this one are determined; it is 0 if not even the mean is.</summary>
    public int DeterminedOrder { get; }

    /// <summary>Whether all orders up to t are determined.</summary>
    public bool IsDetermined => DeterminedOrder == Order;

    /// <summary>The number of moments of order t.</summary>
    public int Unknowns { get; }

    /// <summary>How many independent combinations of them the sensors see. For large systems that fall short it is an estimate.</summary>
    public int Rank { get; }

    /// <summary>About how many more sensors are needed, at the least.</summary>
    public int MissingSensors { get; }

    /// <summary>
    /// The most by which least squares magnifies errors: the Frobenius norm of the error in a tensor, over the weighted root mean
    /// square of the errors in the sensors' tensors, taken in orthonormal coordinates. Infinite if the moments are not determined.
    /// </summary>
    public double NoiseAmplification { get; }

    internal IReadOnlyList<OrderPlan> Plans { get; }

    /// <summary>Tests sensors by a rank-revealing factorisation, or where that is too large by recovering a random tensor.</summary>
    /// <exception cref="InputException">The order is out of range, or the work would not fit into memory.</exception>
    public static Determination Of(
        SensorSet sensors,
        int order,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var system = new FusionSystem(sensors, order, Symbolic.Domain.Euclidean, leastSquares: true, Cores.Count);
        return new(system, new Workspace(system), progress, cancellationToken);
    }

    /// <summary>The finding in a sentence.</summary>
    public override string ToString()
    {
        if (IsDetermined)
            return $"the sensors determine the moments up to order {Order}";
        string determined = DeterminedOrder switch
        {
            0 => "no order is",
            1 => "only order 1 is",
            _ => $"only orders 1 to {DeterminedOrder} are",
        };
        return $"the sensors do not determine the moments of order {Order} (rank {(Plans[^1].RankIsExact ? "" : "about ")}{Rank} of {Unknowns}): "
            + $"{determined} determined, and about {MissingSensors} more sensor{(MissingSensors == 1 ? " is" : "s are")} needed, at the least";
    }
}

/// <summary>The sensors do not determine the moments, so any answer would be a guess.</summary>
/// <param name="determination">What they do determine.</param>
public sealed class UndeterminedException(Determination determination) : Exception(determination.ToString())
{
    /// <summary>What the sensors do determine.</summary>
    public Determination Determination => determination;
}
