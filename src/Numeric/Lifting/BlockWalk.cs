using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>One thread's walk over the sorted indices i_1 ≤ … ≤ i_t for one block of sensors.</summary>
internal abstract unsafe class BlockWalk
{
    public static BlockWalk Create(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order) =>
        matrices.Width switch
        {
            8 => new BlockWalk<Lanes512>(matrices, low, high, order),
            4 => new BlockWalk<Lanes256>(matrices, low, high, order),
            2 => new BlockWalk<Lanes128>(matrices, low, high, order),
            _ => new BlockWalk<Lanes64>(matrices, low, high, order),
        };

    /// <summary>tensor += Σ_j weights[j]·lift_j(the moments at small + j·stride).</summary>
    public abstract void Lift(int block, double* small, int stride, double* weights, double* tensor);

    /// <summary>The transpose, without weights.</summary>
    public abstract void Project(int block, double* tensor, double* small, int stride);
}

/// <summary>
/// The walk fixes i_(t−2) first and then the indices below it, so that neighbouring leaves share the range of the last two
/// indices. A few leaves and values of i_(t−1) at a time become the four rows of a matrix product that follows the staircase.
/// </summary>
internal sealed unsafe class BlockWalk<T> : BlockWalk
    where T : unmanaged, ILanes<T>
{
    private const int Group = DotTile<T>.Rows;
    private readonly LaneMatrices matrices;
    private readonly int order,
        rank,
        dim,
        vectors,
        stride,
        leaves;
    private readonly int[] positions,
        lengths;
    private readonly AlignedBuffer<T>[] nodes;
    private readonly AlignedBuffer<int>[] raise;
    private readonly AlignedBuffer<double> entries;

    // For each queued leaf its part of the position and its i_(t−2); for each row its leaf, its position and its i_(t−1), or d if it is idle.
    private readonly int[] leafPosition = new int[Group],
        leafIndex = new int[Group];
    private readonly int[] rowLeaf = new int[Group],
        rowPosition = new int[Group],
        rowFirst = new int[Group];
    private int queued;
    private bool transposed;
    private T* columns;
    private double* tensor;

    public BlockWalk(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order)
    {
        (this.matrices, this.order, rank, dim) = (matrices, order, matrices.Rank, matrices.Dim);
        (vectors, stride, positions) = (matrices.Vectors, matrices.ColumnStride, high.Positions(order));

        // Fewer leaves stay in the first cache, but their rows start at different columns, which wastes work in short ones.
        leaves =
            order <= 2 ? 1
            : rank > 1 && dim >= 16 ? 2
            : Group;
        (lengths, nodes, raise) = (new int[order + 1], new AlignedBuffer<T>[order + 1], new AlignedBuffer<int>[order]);
        for (int left = 1; left <= order; left++)
        {
            // nodes[left] has that many indices still in k variables.
            lengths[left] = low.Length(left);
            nodes[left] = new AlignedBuffer<T>((((long)lengths[left] * vectors) + 1) * (left <= 2 ? Group : 1));
            low.Raise(left - 1).CopyTo((raise[left - 1] = new AlignedBuffer<int>(low.Raise(left - 1).Length)).Span);
        }

        entries = new AlignedBuffer<double>(Group * Math.Max(dim, DotTile<T>.Columns));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(int block, double* small, int stride, double* weights, double* tensor)
    {
        int length = lengths[order];
        var root = (double*)nodes[order].Start;
        for (int place = 0, sensor = block * vectors * T.Count; place < vectors * T.Count; place++, sensor++)
        {
            double* target = root + ((nint)((uint)place / T.Count) * length * T.Count) + (place & (T.Count - 1));
            bool present = sensor < matrices.Count;
            double weight = present ? weights[sensor] : 0;
            double* source = small + (present ? (nint)sensor * stride : 0);
            for (int beta = 0; beta < length; beta++)
                target[beta * T.Count] = weight * source[beta];
        }

        Walk(block, tensor, transpose: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Project(int block, double* tensor, double* small, int stride)
    {
        nodes[order].Clear();
        Walk(block, tensor, transpose: true);
        int length = lengths[order],
            first = block * vectors * T.Count;
        for (int place = 0; place < Math.Min(vectors * T.Count, matrices.Count - first); place++)
        {
            double* source =
                (double*)nodes[order].Start + ((nint)(place / T.Count) * length * T.Count) + (place % T.Count);
            for (int beta = 0; beta < length; beta++)
                small[((nint)(first + place) * stride) + beta] = source[beta * T.Count];
        }
    }

    private T* Leaf(int slot) => nodes[2].Start + ((nint)slot * ((lengths[2] * vectors) + 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(int block, double* target, bool transpose)
    {
        columns = (T*)matrices.Block(block);
        tensor = target;
        transposed = transpose;
        if (order > 2)
        {
            Descend(order, dim - 1, 0, 0);
            Flush();
            return;
        }

        // With two indices the root is the only leaf, and with one it is the only row.
        (queued, leafIndex[0], leafPosition[0]) = (order - 1, 0, 0);
        Array.Fill(rowFirst, dim);
        rowFirst[0] = 0;
        if (order == 2)
            Flush();
        else
            Finish(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(int left, int highest, int position, int top)
    {
        T* parent = nodes[left].Start;
        for (int i = 0; i <= highest; i++)
        {
            int here = position + positions[((left - 3) * dim) + i],
                first = left == order ? i : top;
            T* child = left == 3 ? Leaf(queued) : nodes[left - 1].Start,
                z = columns + ((nint)i * stride);
            if (transposed)
            {
                new Span<T>(child, lengths[left - 1] * vectors).Clear();
            }
            else
            {
                LiftStages<T>.Contract(
                    parent,
                    lengths[left],
                    z,
                    rank,
                    raise[left - 1].Start,
                    child,
                    lengths[left - 1],
                    vectors
                );
            }

            if (left > 3)
            {
                Descend(left - 1, i, here, first);
                if (transposed)
                {
                    LiftStages<T>.Spread(
                        parent,
                        lengths[left],
                        z,
                        rank,
                        raise[left - 1].Start,
                        child,
                        lengths[left - 1],
                        vectors
                    );
                }

                continue;
            }

            (leafPosition[queued], leafIndex[queued]) = (here, first);

            // The transpose hands each leaf back to its parent, so there a group cannot reach across parents.
            if (++queued < leaves && !(transposed && i == highest))
                continue;
            int count = queued;
            Flush();
            for (int slot = 0; slot < count && transposed; slot++)
            {
                LiftStages<T>.Spread(
                    parent,
                    lengths[3],
                    z - ((nint)(count - 1 - slot) * stride),
                    rank,
                    raise[2].Start,
                    Leaf(slot),
                    lengths[2],
                    vectors
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flush()
    {
        for (int c = leafIndex[0], step = Group / leaves; c < dim && queued > 0; c += step)
        {
            for (int slot = 0, row = 0; slot < leaves; slot++)
            {
                for (int index = c; index < c + step; index++, row++)
                {
                    bool active = slot < queued && index >= leafIndex[slot] && index < dim;
                    (rowLeaf[row], rowFirst[row], rowPosition[row]) = active
                        ? (slot, index, leafPosition[slot] + positions[((order - 2) * dim) + index])
                        : (0, dim, 0);
                }
            }

            Finish(c);
        }

        queued = 0;
    }

    /// <summary>The last two stages for the current rows, from the column <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int first)
    {
        T* rows = nodes[1].Start;
        double* tile = entries.Start,
            origin = tensor + positions[(order - 1) * dim];
        if (transposed)
        {
            for (int row = 0; row < Group; row++)
            {
                for (int c = first, from = rowFirst[row], at = rowPosition[row]; c < dim; c++)
                    tile[((c - first) * Group) + row] = c >= from ? origin[at + c] : 0;
            }

            LiftStages<T>.Combine(tile, columns + ((nint)first * stride), dim - first, stride, rows, vectors * rank);
        }

        for (int row = 0; row < Group && order > 1; row++)
        {
            if (rowFirst[row] == dim)
                continue;
            T* leaf = Leaf(rowLeaf[row]),
                z = columns + ((nint)rowFirst[row] * stride),
                w = rows + (row * stride);
            if (transposed)
                LiftStages<T>.SpreadMatrix(leaf, z, rank, w, vectors);
            else if (!LiftStages<T>.TryContractMatrix(leaf, z, rank, w, vectors))
                LiftStages<T>.Contract(leaf, lengths[2], z, rank, raise[1].Start, w, rank, vectors);
        }

        for (int c = first, width; c < dim && !transposed; c += width)
        {
            // Two tiles of middling width are faster than a full one and a narrow one.
            width = dim - c <= DotTile<T>.Columns ? dim - c : Math.Min(DotTile<T>.Columns, (dim - c + 1) / 2);
            DotTile<T>.Compute(rows, stride, columns + ((nint)c * stride), stride, vectors * rank, width, tile);
            for (int row = 0; row < Group; row++)
            {
                double* target = origin + rowPosition[row] + c;
                for (int i = Math.Max(0, rowFirst[row] - c); i < width; i++)
                    target[i] += tile[(i * Group) + row];
            }
        }
    }
}
