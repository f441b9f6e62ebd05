namespace ZonalFusion.Numeric;

/// <summary>An immutable symmetric tensor, packed: one plain entry for each i1 ≤ … ≤ is, in lexicographic order.</summary>
public sealed class SymmetricTensor
{
    private readonly PackedLayout layout;
    private readonly ReadOnlyMemory<double> entries;

    internal SymmetricTensor(PackedLayout layout, int order, ReadOnlyMemory<double> entries) =>
        (this.layout, Order, this.entries) = (layout, order, entries);

    /// <summary>The range d of each index.</summary>
    public int Dim => layout.Dim;

    /// <summary>The number of indices.</summary>
    public int Order { get; }

    /// <summary>The packed entries.</summary>
    public ReadOnlySpan<double> Packed => entries.Span;

    /// <summary>The entry with these indices, counted from 0 and in any order.</summary>
    /// <exception cref="InputException">The number of indices is not the order, or one is out of range.</exception>
    public double this[params ReadOnlySpan<int> indices]
    {
        get
        {
            if (indices.Length != Order || indices.ContainsAnyExceptInRange(0, Dim - 1))
                throw new InputException($"this tensor takes {Order} indices from 0 to {Dim - 1}");
            Span<int> sorted = stackalloc int[Order];
            indices.CopyTo(sorted);
            sorted.Sort();
            return Packed[layout.PositionOf(sorted)];
        }
    }

    /// <summary>The number C(d+s−1, s) of packed entries.</summary>
    /// <exception cref="InputException">The dimension or the order is out of range.</exception>
    public static int PackedLength(int dim, int order) => PackedLayout.For(dim, order).Length(order);

    /// <summary>All d^s entries, with the last index running fastest.</summary>
    /// <exception cref="InputException">They would not fit into memory.</exception>
    public double[] ToFullArray()
    {
        double count = Math.Pow(Dim, Order);
        if (count > NumericLimits.TensorEntries)
        {
            throw new InputException(
                $"the full tensor of order {Order} would need {MemoryCheck.Size(8 * count)}; the limit is {NumericLimits.TensorEntries} entries"
            );
        }

        NumericLimits.RequireMemory(8 * count, $"the full tensor of order {Order}");
        var full = new double[(int)count];
        int next = 0;
        void Descend(int depth, int position)
        {
            if (depth == Order)
                full[next++] = Packed[position];
            for (int c = 0; c < Dim && depth < Order; c++)
                Descend(depth + 1, layout.Raise(depth)[(position * Dim) + c]);
        }

        Descend(0, 0);
        return full;
    }
}
