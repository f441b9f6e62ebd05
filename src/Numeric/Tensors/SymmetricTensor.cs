namespace ZonalFusion.Numeric;

/// <summary>
/// An immutable symmetric tensor, packed: one plain entry for each i1 ≤ … ≤ is, in lexicographic order.
/// </summary>
public sealed class SymmetricTensor
{
    private readonly PackedLayout layout;
    private readonly ReadOnlyMemory<double> entries;

    internal SymmetricTensor(PackedLayout layout, int order, ReadOnlyMemory<double> entries)
    {
        this.layout = layout;
        this.entries = entries;
        Order = order;
    }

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
        double bytes = sizeof(double) * count;
        string what = $"the full tensor of order {Order}";
        if (count > NumericLimits.TensorEntries)
        {
            string size = MemoryCheck.Size(bytes);
            throw new InputException($"{what} would need {size}; the limit is {NumericLimits.TensorEntries} entries");
        }

        NumericLimits.RequireMemory(bytes, what);
        var full = new double[(int)count];
        Unpack(fixedIndices: 0, position: 0, full);
        return full;
    }

    /// <summary>Fills the part of the full tensor whose first indices, sorted, have this packed position.</summary>
    private void Unpack(int fixedIndices, int position, Span<double> part)
    {
        if (fixedIndices == Order)
        {
            part[0] = Packed[position];
            return;
        }

        int[] raise = layout.Raise(fixedIndices);
        int length = part.Length / Dim;
        for (int c = 0; c < Dim; c++)
            Unpack(fixedIndices + 1, raise[(position * Dim) + c], part.Slice(c * length, length));
    }
}
