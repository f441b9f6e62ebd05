using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Polynomials in s_j = tr((PQ)^j), compiled onto one list of monomials in which each is an earlier one times an s_j.</summary>
internal sealed class KernelProgram
{
    private readonly Dictionary<Partition, int> positions = new() { [Partition.Empty] = 0 };

    /// <summary>The kernels' values; then, for the first one, its derivatives up to the given order.</summary>
    public KernelProgram(IReadOnlyList<Kernel> kernels, int derivatives)
    {
        (Kernels, Leading) = (kernels.Count, kernels[0].Terms);
        Means = [.. kernels.Select(kernel => DoubleDouble.From(kernel.LowerBound))];
        Powers = Math.Max(1, kernels.SelectMany(kernel => kernel.Terms).Max(term => term.Partition[0]));
        var first = Enumerable
            .Range(1, derivatives > 0 ? Powers : 0)
            .Select(j => Derivative(kernels[0].Terms, j))
            .ToList();
        var second = first.SelectMany(terms =>
            Enumerable.Range(1, derivatives > 1 ? Powers : 0).Select(j => Derivative(terms, j))
        );
        foreach (var terms in kernels.Select(kernel => kernel.Terms).Concat(first).Concat(second))
        {
            foreach (var (partition, coefficient) in terms)
                Terms.Add((Position(partition), DoubleDouble.From(coefficient)));
            Starts.Add(Terms.Count);
        }
    }

    public int Kernels { get; }

    /// <summary>The first kernel's exact terms.</summary>
    public IReadOnlyList<(Partition Partition, Rational Coefficient)> Leading { get; }

    /// <summary>Each kernel's λ.</summary>
    public DoubleDouble[] Means { get; }

    /// <summary>The highest j.</summary>
    public int Powers { get; }

    /// <summary>Monomial i is monomial Parent times s_Power; the first one is 1.</summary>
    public List<(int Parent, int Power)> Monomials { get; } = [(0, 0)];

    public List<(int Monomial, DoubleDouble Coefficient)> Terms { get; } = [];

    /// <summary>Where each polynomial's terms start.</summary>
    public List<int> Starts { get; } = [0];

    /// <summary>Which polynomial is ∂K/∂s_j, with j from 0 for s_1.</summary>
    public int First(int j) => Kernels + j;

    public int Second(int j, int l) => Kernels + (Powers * (1 + j)) + l;

    private static IReadOnlyList<(Partition Partition, Rational Coefficient)> Derivative(
        IReadOnlyList<(Partition Partition, Rational Coefficient)> terms,
        int j
    ) =>
        [
            .. terms
                .Where(term => term.Partition.Span.Contains(j))
                .Select(term =>
                    (
                        term.Partition.With(term.Partition.Span.IndexOf(j), 0),
                        term.Coefficient * term.Partition.Span.Count(j)
                    )
                ),
        ];

    private int Position(Partition partition)
    {
        if (positions.TryGetValue(partition, out int position))
            return position;
        Monomials.Add((Position(partition.With(0, 0)), partition[0]));
        return positions[partition] = Monomials.Count - 1;
    }
}
