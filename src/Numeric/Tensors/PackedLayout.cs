using System.Collections.Concurrent;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// Index tables for packed symmetric tensors of the orders 0 to t in one dimension. A tensor has one entry for each
/// i1 ≤ … ≤ is, in lexicographic order, and a series holds the orders 1 to t in a row.
/// </summary>
internal sealed class PackedLayout
{
    private static readonly ConcurrentDictionary<(int, int), WeakReference<PackedLayout>> Cache = new();
    private readonly int[] offsets;
    private readonly int[]?[] raise,
        positions;
    private readonly double[]?[] multiplicity;

    private PackedLayout(int dim, int order)
    {
        (Dim, Order) = (dim, order);
        offsets = new int[order + 2];
        for (int s = 1; s <= order; s++)
            offsets[s + 1] = offsets[s] + (int)Count(dim, s);
        (raise, positions, multiplicity) = (new int[]?[order + 1], new int[]?[order + 1], new double[]?[order + 1]);
    }

    public int Dim { get; }

    public int Order { get; }

    public int SeriesLength => offsets[Order + 1];

    public static PackedLayout For(int dim, int order)
    {
        if (Cache.TryGetValue((dim, order), out var entry) && entry.TryGetTarget(out var layout))
            return layout;
        Require(dim, order);
        Cache[(dim, order)] = new(layout = new PackedLayout(dim, order));
        return layout;
    }

    /// <summary>C(d+s−1, s), as a double so that it cannot overflow.</summary>
    public static double Count(int dim, int order)
    {
        double count = 1;
        for (int i = 1; i <= order; i++)
            count = Math.Round(count * (dim + i - 1.0) / i);
        return count;
    }

    public static void Require(int dim, int order)
    {
        SymbolicLimits.RequireOrder(order, NumericLimits.MomentOrder);
        if (dim is < 1 or > NumericLimits.Dimension)
            throw new InputException($"the dimension must be from 1 to {NumericLimits.Dimension}, not {dim}");

        // Raw and central moments, working copies and index tables.
        double entries = Count(dim + 1, order) - 1,
            bytes = entries * (64 + (4 * order));
        string what = $"the {entries:G6} moments up to order {order} in dimension {dim}";
        NumericLimits.RequireMemory(bytes, what);
        if (entries > NumericLimits.TensorEntries || Count(dim, order - 1) * dim > Array.MaxLength)
        {
            throw new InputException(
                $"{what} would need {MemoryCheck.Size(bytes)} of memory; the limit is {NumericLimits.TensorEntries} moments"
            );
        }
    }

    /// <summary>Steps a sorted index to the next one; false after the last.</summary>
    public static bool Advance(Span<int> index, int dim)
    {
        int p = index.Length - 1;
        while (p >= 0 && index[p] == dim - 1)
            p--;
        if (p >= 0)
            index[p..].Fill(index[p] + 1);
        return p >= 0;
    }

    public int Length(int order) => order == 0 ? 1 : offsets[order + 1] - offsets[order];

    /// <summary>Where an order starts in a series.</summary>
    public int Offset(int order) => offsets[order];

    public Range Part(int order) => offsets[order]..offsets[order + 1];

    /// <summary>The position of a sorted index is the sum over p of Positions[p·d + i_p].</summary>
    public int[] Positions(int order) => positions[order] ??= BuildPositions(order);

    public int PositionOf(ReadOnlySpan<int> sorted)
    {
        int[] table = Positions(sorted.Length);
        int position = 0;
        for (int p = 0; p < sorted.Length; p++)
            position += table[(p * Dim) + sorted[p]];
        return position;
    }

    /// <summary>Raise[β·d + c] is the position, one order higher, of the index β together with c.</summary>
    public int[] Raise(int order) => raise[order] ??= BuildRaise(order);

    /// <summary>How many entries of the full tensor each packed entry stands for.</summary>
    public double[] Multiplicity(int order) => multiplicity[order] ??= BuildMultiplicity(order);

    public IEnumerable<int[]> Indices(int order)
    {
        var index = new int[order];
        do
        {
            yield return (int[])index.Clone();
        } while (Advance(index, Dim));
    }

    // The combinatorial number system counts the indices that come after a given one.
    private int[] BuildPositions(int order)
    {
        var table = new int[order * Dim];
        for (int i = 0; i < table.Length; i++)
            table[i] = (i < Dim ? Length(order) - 1 : 0) - (int)Count(Dim - 1 - (i % Dim), order - (i / Dim));
        return table;
    }

    private int[] BuildRaise(int order)
    {
        int[] table = new int[Length(order) * Dim],
            terms = Positions(order + 1),
            index = new int[order];
        for (int at = 0; at < table.Length; Advance(index, Dim))
        {
            int others = 0;
            for (int p = 0; p < order; p++)
                others += terms[((p + 1) * Dim) + index[p]];
            for (int c = 0, p = 0; c < Dim; c++)
            {
                for (; p < order && index[p] < c; p++)
                    others += terms[(p * Dim) + index[p]] - terms[((p + 1) * Dim) + index[p]];
                table[at++] = others + terms[(p * Dim) + c];
            }
        }

        return table;
    }

    private double[] BuildMultiplicity(int order)
    {
        var table = new double[Length(order)];
        var index = new int[order];
        for (int at = 0; at < table.Length; at++, Advance(index, Dim))
        {
            double count = 1;
            for (int p = 1, run = 1; p < order; p++)
                count = count * (p + 1) / (run = index[p] == index[p - 1] ? run + 1 : 1);
            table[at] = count;
        }

        return table;
    }
}
