using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The last two stages of the lift, for a queue of leaves. A leaf times the column i_(t−1) is a row, and that row's dot
/// products with the columns i_t ≥ i_(t−1) are neighbours in the packed tensor. So four rows at a time make a matrix
/// product with the outline of a staircase, which also sums over the sensors. See "Fusion" in docs/derivations.md.
/// </summary>
internal sealed unsafe class Staircase<T>
    where T : unmanaged, ILanes<T>
{
    private const int Rows = DotTile<T>.Rows;

    private readonly LaneMatrices matrices;
    private readonly int order;
    private readonly int dim;
    private readonly int[] positions;

    // The vectors in a column or a row, and from one to the next.
    private readonly int rowLength;
    private readonly int stride;

    private readonly Step[] queue;
    private readonly AlignedBuffer<T> leaves;
    private readonly int leafStride;
    private readonly LeafStage<T>? leafStage;

    private readonly Step[] steps = new Step[Rows];
    private readonly AlignedBuffer<T> rows;

    /// <summary>Entries of the tensor on their way to or from the rows, at column·4 + row.</summary>
    private readonly AlignedBuffer<double> entries;

    private T* columns;

    /// <summary>The tensor, moved so that an entry stands at the position of its other indices plus i_t.</summary>
    private double* origin;

    public Staircase(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order)
    {
        this.matrices = matrices;
        this.order = order;
        dim = matrices.Dim;
        positions = high.Positions(order);
        rowLength = matrices.Vectors * matrices.Rank;
        stride = matrices.ColumnStride;
        rows = new AlignedBuffer<T>((long)Rows * stride);
        entries = new AlignedBuffer<double>(Rows * Math.Max(dim, DotTile<T>.Columns));

        // Like the columns, the leaves are an odd number of vectors apart.
        long leafLength = order == 1 ? 0 : (long)low.Length(2) * matrices.Vectors;
        queue = new Step[QueueLength(matrices, order)];
        leaves = new AlignedBuffer<T>(queue.Length * (leafLength + 1));
        leafStride = (int)leafLength + 1;
        if (order > 1)
            leafStage = new LeafStage<T>(low, matrices.Vectors);

        // Order 1 has no leaves, and keeps these steps: the first row alone, from the first column on.
        for (int row = 1; row < Rows; row++)
            steps[row] = Idle;
    }

    public int Queued { get; private set; }

    public bool IsFull => Queued == queue.Length;

    /// <summary>At order 1 the sensors' tensors are a row themselves, and stand here.</summary>
    public T* FirstRow => rows.Start;

    private Step Idle => new(leaf: 0, position: 0, lowest: dim);

    /// <summary>Turns to a block of sensors, and to the tensor that it is lifted to or projected from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin(int block, double* tensor)
    {
        Debug.Assert(Queued == 0, "The last block is finished.");
        columns = (T*)matrices.Block(block);
        origin = tensor + positions[(order - 1) * dim];
    }

    /// <summary>A column of the block's matrices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Column(int index)
    {
        Debug.Assert(index >= 0 && index < dim, "The column exists.");
        return columns + ((nint)index * stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Leaf(int slot)
    {
        Debug.Assert(slot < queue.Length, "The queue has this slot.");
        return leaves.Start + ((nint)slot * leafStride);
    }

    /// <summary>Queues the leaf in the next slot. Its last two indices run from <paramref name="lowest"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enqueue(int position, int lowest)
    {
        Debug.Assert(Queued == 0 || lowest >= queue[0].Lowest, "No leaf starts before the first.");
        queue[Queued] = new(leaf: Queued, position, lowest);
        Queued++;
    }

    public void LiftFirstRow() => AddRowsToTensor(firstColumn: 0);

    public void ProjectFirstRow() => GatherRowsFromTensor(firstColumn: 0);

    /// <summary>Adds the queued leaves' entries to the tensor, and empties the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LiftLeaves()
    {
        if (Queued == 0)
            return;
        int rowsPerLeaf = Rows / queue.Length;
        for (int first = queue[0].Lowest; first < dim; first += rowsPerLeaf)
        {
            ChooseSteps(first, rowsPerLeaf);
            for (int row = 0; row < Rows; row++)
            {
                var step = steps[row];
                if (step.Lowest < dim)
                    leafStage!.Contract(Leaf(step.Leaf), Column(step.Lowest), rows.Start + (row * stride));
            }

            AddRowsToTensor(first);
        }

        Queued = 0;
    }

    /// <summary>
    /// The transpose: adds what the tensor's entries give to the queued leaves, and empties the queue.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ProjectLeaves()
    {
        Debug.Assert(Queued > 0, "The first leaf says where the rows start.");
        int rowsPerLeaf = Rows / queue.Length;
        for (int first = queue[0].Lowest; first < dim; first += rowsPerLeaf)
        {
            ChooseSteps(first, rowsPerLeaf);
            GatherRowsFromTensor(first);
            for (int row = 0; row < Rows; row++)
            {
                var step = steps[row];
                if (step.Lowest < dim)
                    leafStage!.Spread(Leaf(step.Leaf), Column(step.Lowest), rows.Start + (row * stride));
            }
        }

        Queued = 0;
    }

    /// <summary>
    /// Fewer leaves spare the first-level cache, but their rows start at different columns, wasting work.
    /// </summary>
    private static int QueueLength(LaneMatrices matrices, int order)
    {
        if (order <= 2)
            return 1;
        return matrices.IsWide ? Rows / 2 : Rows;
    }

    /// <summary>Gives each leaf its rows, for the values of i_(t−1) from <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChooseSteps(int first, int rowsPerLeaf)
    {
        int row = 0;
        for (int slot = 0; slot < queue.Length; slot++)
        {
            var leaf = queue[slot];
            for (int index = first; index < first + rowsPerLeaf; index++, row++)
            {
                if (slot < Queued && index >= leaf.Lowest && index < dim)
                    steps[row] = new(slot, leaf.Position + positions[((order - 2) * dim) + index], lowest: index);
                else
                    steps[row] = Idle;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddRowsToTensor(int firstColumn)
    {
        double* tile = entries.Start;
        int column = firstColumn;
        while (column < dim)
        {
            // Two tiles of middling width are faster than a full one and a narrow one.
            int left = dim - column;
            int width = left <= DotTile<T>.Columns ? left : Math.Min(DotTile<T>.Columns, (left + 1) / 2);
            DotTile<T>.Compute(rows.Start, stride, Column(column), stride, rowLength, width, tile);
            for (int row = 0; row < Rows; row++)
            {
                double* target = origin + steps[row].Position + column;
                for (int i = Math.Max(0, steps[row].Lowest - column); i < width; i++)
                    target[i] += tile[(i * Rows) + row];
            }

            column += width;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherRowsFromTensor(int firstColumn)
    {
        double* factors = entries.Start;
        for (int row = 0; row < Rows; row++)
        {
            int lowest = steps[row].Lowest;
            double* source = origin + steps[row].Position;
            for (int column = firstColumn; column < dim; column++)
                factors[((column - firstColumn) * Rows) + row] = column >= lowest ? source[column] : 0;
        }

        CombineTile<T>.Compute(factors, Column(firstColumn), dim - firstColumn, stride, rows.Start, rowLength);
    }

    /// <summary>A leaf, or one of its rows, with some indices fixed.</summary>
    private readonly struct Step(int leaf, int position, int lowest)
    {
        /// <summary>The leaf's slot in the queue.</summary>
        public readonly int Leaf = leaf;

        /// <summary>What the fixed indices add to the position in the packed tensor.</summary>
        public readonly int Position = position;

        /// <summary>The largest fixed index, where the others start; d for a row that is idle.</summary>
        public readonly int Lowest = lowest;
    }
}
