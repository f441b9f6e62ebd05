using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>Sums the monomials of projected samples, with the samples side by side in vectors. One instance serves one thread.</summary>
internal abstract unsafe class PowerSums
{
    public static PowerSums Create(PackedLayout layout, int dim, int tile) =>
        Lanes.Width switch
        {
            8 => new PowerSums<Lanes512>(layout, dim, tile),
            4 => new PowerSums<Lanes256>(layout, dim, tile),
            2 => new PowerSums<Lanes128>(layout, dim, tile),
            _ => new PowerSums<Lanes64>(layout, dim, tile),
        };

    /// <summary>series += Σ (matrix·x)^⊗s over a tile, which holds its samples coordinate by coordinate. No matrix is the identity.</summary>
    public abstract void Add(double* samples, ReadOnlySpan<double> matrix, Span<double> series);
}

internal sealed unsafe class PowerSums<T> : PowerSums
    where T : unmanaged, ILanes<T>
{
    private readonly PackedLayout layout;
    private readonly int dim,
        vectors;

    // A row of ones, then a row for each monomial up to half the order, and three rows that tiles may read past the end.
    private readonly AlignedBuffer<T> rows;

    // For each of those rows, the last index of its monomial.
    private readonly int[] lastIndex;

    public PowerSums(PackedLayout layout, int dim, int tile)
    {
        (this.layout, this.dim, vectors) = (layout, dim, tile / T.Count);
        lastIndex =
        [
            0,
            .. Enumerable.Range(1, (layout.Order + 1) / 2).SelectMany(layout.Indices).Select(index => index[^1]),
        ];
        rows = new AlignedBuffer<T>((lastIndex.Length + 3L) * vectors);
        rows.Span[..vectors].Fill(T.All(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Add(double* samples, ReadOnlySpan<double> matrix, Span<double> series)
    {
        int rank = layout.Dim,
            half = (layout.Order + 1) / 2,
            length = vectors;
        T* first = rows.Start + length,
            next = first + (rank * length);
        if (matrix.IsEmpty)
            new Span<T>(samples, rank * length).CopyTo(new Span<T>(first, rank * length));
        for (int a = 0; a < matrix.Length / dim; a++)
            Project((T*)samples, matrix.Slice(a * dim, dim), first + (a * length));
        for (int parent = 1; parent <= layout.Offset(half); parent++)
        {
            for (int a = lastIndex[parent]; a < rank; a++, next += length)
            {
                T* left = rows.Start + ((nint)parent * length),
                    right = first + (a * length);
                for (int v = 0; v < length; v++)
                    next[v] = left[v] * right[v];
            }
        }

        // A monomial is a head times a tail that starts no earlier than the head ends; those tails close their order's rows.
        double* tile = stackalloc double[DotTile<T>.Rows];
        for (int order = 1, at = 0; order <= layout.Order; order++)
        {
            int head = order / 2,
                tail = order - head,
                end = 1 + layout.Offset(tail + 1);
            int[] positions = layout.Positions(tail);
            for (int row = head == 0 ? 0 : 1 + layout.Offset(head); row <= layout.Offset(head + 1); row++)
            {
                int start = 1 + layout.Offset(tail);
                for (int p = 0; p < tail; p++)
                    start += positions[(p * rank) + lastIndex[row]];
                for (; start < end; start += DotTile<T>.Rows)
                {
                    DotTile<T>.Compute(
                        rows.Start + ((nint)start * length),
                        length,
                        rows.Start + ((nint)row * length),
                        0,
                        length,
                        1,
                        tile
                    );
                    for (int i = 0; i < Math.Min(DotTile<T>.Rows, end - start); i++)
                        series[at++] += tile[i];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(T* samples, ReadOnlySpan<double> row, T* target)
    {
        for (int v = 0, length = vectors; v < length; v += 4)
        {
            T s0 = default,
                s1 = default,
                s2 = default,
                s3 = default;
            T* x = samples + v;
            foreach (double entry in row)
            {
                T factor = T.All(entry);
                s0 = T.MultiplyAdd(factor, x[0], s0);
                s1 = T.MultiplyAdd(factor, x[1], s1);
                s2 = T.MultiplyAdd(factor, x[2], s2);
                s3 = T.MultiplyAdd(factor, x[3], s3);
                x += length;
            }

            target[v] = s0;
            target[v + 1] = s1;
            target[v + 2] = s2;
            target[v + 3] = s3;
        }
    }
}
