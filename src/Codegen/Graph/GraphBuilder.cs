using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>The first pass: writes the mathematics down as it stands, and leaves all tidying to <see cref="Simplifier"/>.</summary>
internal static class GraphBuilder
{
    public static Scalar[] Coefficients(int order, int rank, int dim, Domain domain) =>
        [
            .. Reconstruction
                .Derive(order, rank, dim, domain)
                .Coefficients.Select(coefficient => Scalar.Of(coefficient.ToRational())),
        ];

    /// <summary>M = Σ_i c_i·Sym(δ^⊗i ⊗ S_i) in Horner's form, over the lifted sums S that stand in <c>moments</c>.</summary>
    public static List<Output> Formula(PackedLayout layout, int order, Scalar[] coefficients, Domain domain)
    {
        int dim = layout.Dim;
        Node[] Stored(int s) =>
            s == 0
                ? [Input.Unit]
                :
                [
                    .. layout
                        .Indices(s)
                        .Select(
                            (index, at) =>
                                new Input($"moments[{layout.Offset(s) + at}]") { Name = "s" + Subscript(index) }
                        ),
                ];
        int Doubled(int s, int beta, int c) => layout.Raise(s + 1)[(layout.Raise(s)[(beta * dim) + c] * dim) + c];
        var sums = new Node[order + 1][];
        sums[order] = Stored(order);
        for (int s = order - 2; s >= 0; s -= 2)
        {
            sums[s] =
                domain == Domain.Sphere
                    ? Stored(s)
                    :
                    [
                        .. layout
                            .Indices(s)
                            .Select(
                                (index, beta) =>
                                    new Sum(
                                        Enumerable
                                            .Range(0, dim)
                                            .Select(c => (Scalar.One, sums[s + 2][Doubled(s, beta, c)]))
                                    )
                                    {
                                        Name = "trace" + Subscript(index),
                                    }
                            ),
                    ];
        }

        Node[] lower = [];
        for (int s = order % 2; s <= order; s += 2)
        {
            // Of the s(s−1) ordered pairs of an index, n(n−1) are the δ of a coordinate that it holds n times.
            var terms = Array.ConvertAll(sums[s], sum => new List<(Scalar, Node)>
            {
                (coefficients[(order - s) / 2], sum),
            });
            foreach (var (beta, index) in layout.Indices(Math.Max(0, s - 2)).Take(lower.Length).Index())
            {
                for (int c = 0; c < dim; c++)
                {
                    terms[Doubled(s - 2, beta, c)]
                        .Add(
                            (
                                Scalar.Of(Exact.Fraction((index.Count(c) + 2) * (index.Count(c) + 1), s * (s - 1))),
                                lower[beta]
                            )
                        );
                }
            }

            lower =
            [
                .. layout.Indices(s).Select((index, at) => new Sum(terms[at]) { Name = "part" + Subscript(index) }),
            ];
        }

        return
        [
            .. layout
                .Indices(order)
                .Select((index, at) => new Output($"moments[{layout.Offset(order) + at}]", lower[at], Moment(index))),
        ];
    }

    /// <summary>child[β] = Σ_a z[a]·tensor[β + a], for a tensor with so many indices.</summary>
    public static List<Output> Stage(PackedLayout layout, int indices)
    {
        Node[] z =
        [
            .. Enumerable.Range(0, layout.Dim).Select(a => new Input($"At(ref z, {a})") { Name = $"z{a + 1}" }),
        ];
        Node[] tensor =
        [
            .. layout
                .Indices(indices)
                .Select((index, at) => new Input($"At(ref tensor, {at})") { Name = "t" + Subscript(index) }),
        ];
        return
        [
            .. Enumerable
                .Range(0, layout.Length(indices - 1))
                .Select(beta => new Output(
                    $"At(ref child, {beta})",
                    new Sum(
                        z.Select(
                            (entry, a) =>
                                (
                                    Scalar.One,
                                    (Node)new Product(entry, tensor[layout.Raise(indices - 1)[(beta * layout.Dim) + a]])
                                )
                        )
                    )
                )),
        ];
    }

    /// <summary>One moment as a combination of the measurements.</summary>
    public static Output Row(int position, int[] index, IEnumerable<(int Column, Scalar Value)> entries) =>
        new(
            $"moments[{position}]",
            new Sum(
                entries.Select(entry =>
                    (entry.Value, (Node)new Input($"measurements[{entry.Column}]") { Name = $"m{entry.Column}" })
                )
            ),
            Moment(index)
        );

    private static string Subscript(int[] index) =>
        string.Join(index.Any(i => i > 8) ? "_" : "", index.Select(i => i + 1)) + (index is [> 8] ? "_" : "");

    private static string Moment(int[] index) =>
        "E "
        + string.Join(
            ' ',
            index.CountBy(i => i).Select(power => $"X{power.Key + 1}{(power.Value > 1 ? $"^{power.Value}" : "")}")
        );
}
