namespace ZonalFusion.Symbolic;

/// <summary>The engine's functions in a claims file, for one choice of k and d. Each value is derived once.</summary>
internal sealed class ClaimFunctions(int? rank, int? dim, CancellationToken cancellationToken)
{
    public const string Signatures = "A(t), B(t), euclidean(t,i), sphere(t,i), pair(m,l,i), moment(parts) and bound(t)";

    private readonly Dictionary<string, RationalFunction> values = [];
    private readonly Dictionary<int, TraceMoment> moments = [];

    public static bool Exists(string name) =>
        name is "A" or "B" or "euclidean" or "sphere" or "pair" or "moment" or "bound";

    public RationalFunction Evaluate(string name, int[] arguments)
    {
        string key = name + " " + string.Join(',', arguments);
        if (!values.TryGetValue(key, out var value))
        {
            value = Derive(name, arguments);
            values[key] = value;
        }

        return value;
    }

    private RationalFunction Derive(string name, int[] arguments) =>
        (name, arguments) switch
        {
            ("A", [int t]) => ReconstructionCoefficient(Domain.Euclidean, t, i: 0),
            ("B", [int t]) => ConstantB(t),
            ("euclidean", [int t, int i]) => ReconstructionCoefficient(Domain.Euclidean, t, i),
            ("sphere", [int t, int i]) => ReconstructionCoefficient(Domain.Sphere, t, i),
            ("pair", [int m, int l, int i]) => PairMoments.Coefficient(m, l, i, rank, dim),
            ("moment", _) => MomentCoefficient(new Partition(arguments)),
            ("bound", [int t]) => Moment(t).Bound,
            _ => throw new InputException(
                $"{name} does not take {arguments.Length} argument(s); there are {Signatures}"
            ),
        };

    private RationalFunction ConstantB(int order)
    {
        if (order < 2)
            throw new InputException("B(t) needs an order of 2 or more");
        Reconstruction.Require(order, rank, dim);
        return Reconstruction.ConstantB(order, rank, dim)!;
    }

    private RationalFunction ReconstructionCoefficient(Domain domain, int order, int i)
    {
        // A negative index is wrong at any order, and is reported first.
        if (i >= 0)
            Reconstruction.Require(order, rank, dim);
        if (i < 0 || i > order / 2)
            throw new InputException($"at order {order} the index i must be from 0 to {order / 2}, not {i}");
        return new PairMomentSystem(order, rank, dim, domain, count: i + 1, cancellationToken).Solve()[i];
    }

    private RationalFunction MomentCoefficient(Partition partition) =>
        partition.Weight == 0 ? 1 : Moment(partition.Weight).Coefficient(partition);

    private TraceMoment Moment(int order)
    {
        if (moments.TryGetValue(order, out var moment))
            return moment;
        if (rank is null)
        {
            string advice = $"with 'where k = ...' it may go up to {SymbolicLimits.TraceMomentOrderWithRank}";
            SymbolicLimits.RequireOrder(order, SymbolicLimits.ClaimMomentOrder, advice);
        }

        moment = TraceMoment.Derive(order, rank, dim, progress: null, cancellationToken);
        moments[order] = moment;
        return moment;
    }
}
