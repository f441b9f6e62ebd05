namespace ZonalFusion.Symbolic;

/// <summary>The engine's functions in a claims file, for one choice of k and d.</summary>
internal sealed class ClaimFunctions(int? rank, int? dim, CancellationToken cancellationToken)
{
    private const string Known = "A(t), B(t), euclidean(t,i), sphere(t,i), pair(m,l,i), moment(parts) and bound(t)";
    private readonly Dictionary<int, TraceMoment> moments = [];
    private readonly Dictionary<string, RationalFunction> values = [];

    public static bool Exists(string name) =>
        name is "A" or "B" or "euclidean" or "sphere" or "pair" or "moment" or "bound";

    public static string Unknown(string name) =>
        $"unknown function '{name}'; there are {Known}, and a product needs '*'";

    public RationalFunction Evaluate(string name, int[] arguments)
    {
        string key = $"{name}({string.Join(',', arguments)})";
        return values.TryGetValue(key, out var known)
            ? known
            : values[key] = (name, arguments) switch
            {
                ("A", [var t]) => Coefficient(Domain.Euclidean, t, 0),
                ("B", [< 2]) => throw new InputException("B(t) needs an order of 2 or more"),
                ("B", [var t]) => Reconstruction.ConstantB(Checked(t), rank, dim),
                ("euclidean", [var t, var i]) => Coefficient(Domain.Euclidean, t, i),
                ("sphere", [var t, var i]) => Coefficient(Domain.Sphere, t, i),
                ("pair", [var m, var l, var i]) => PairMoments.Coefficient(m, l, i, rank, dim),
                ("moment", _) => new Partition(arguments) is { Weight: > 0 } partition
                    ? Moment(partition.Weight).Coefficient(partition)
                    : 1,
                ("bound", [var t]) => Moment(t).Bound,
                _ => throw new InputException(
                    $"{name} does not take {arguments.Length} argument(s); there are {Known}"
                ),
            };
    }

    private int Checked(int order)
    {
        Reconstruction.Require(order, rank, dim);
        return order;
    }

    private RationalFunction Coefficient(Domain domain, int t, int i) =>
        i < 0 || i > Checked(t) / 2
            ? throw new InputException($"at order {t} the index i must be from 0 to {t / 2}, not {i}")
            : Reconstruction.First(i + 1, t, rank, dim, domain, null, cancellationToken)[i];

    private TraceMoment Moment(int order)
    {
        if (rank is null)
        {
            SymbolicLimits.RequireOrder(
                order,
                SymbolicLimits.ClaimMomentOrder,
                $"with 'where k = ...' it may go up to {SymbolicLimits.TraceMomentOrderWithRank}"
            );
        }

        return moments.TryGetValue(order, out var known)
            ? known
            : moments[order] = TraceMoment.Derive(order, rank, dim, null, cancellationToken);
    }
}
