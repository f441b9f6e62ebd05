using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>One thread's walk over the sorted indices i_1 ≤ … ≤ i_t, for one block of sensors at a time.</summary>
internal abstract unsafe class BlockWalk
{
    public static BlockWalk Create(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order) =>
        Lanes.Run<Factory, BlockWalk>(matrices.Width, new Factory(matrices, low, high, order));

    /// <summary>tensor += Σ_j weights[j]·lift_j(the packed tensor at moments + j·stride).</summary>
    public abstract void Lift(int block, double* moments, int stride, double* weights, double* tensor);

    /// <summary>The transpose, without weights.</summary>
    public abstract void Project(int block, double* tensor, double* moments, int stride);

    private readonly struct Factory(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order)
        : ILanesJob<BlockWalk>
    {
        public BlockWalk Run<T>()
            where T : unmanaged, ILanes<T> => new BlockWalk<T>(matrices, low, high, order);
    }
}

/// <summary>
/// The walk descends a tree. A node of level s holds each sensor's tensor with s indices still in k variables, and its
/// children fix one more index in d variables. The root fixes i_(t−2) and the nodes below it the earlier indices, so
/// that neighbouring leaves, of level 2, share the range of the last two indices. Those are left to the
/// <see cref="Staircase{T}"/>. See "Fusion" in docs/derivations.md.
/// </summary>
internal sealed unsafe class BlockWalk<T> : BlockWalk
    where T : unmanaged, ILanes<T>
{
    private const int LeafLevel = 2;
    private const int LeafParentLevel = LeafLevel + 1;

    private readonly LaneMatrices matrices;
    private readonly int order;
    private readonly int dim;
    private readonly int rootLength;
    private readonly int[] positions;
    private readonly Staircase<T> staircase;

    // For each level above the leaves, its current node and the stage from there to the level below.
    private readonly AlignedBuffer<T>[] nodes;
    private readonly LiftStage<T>[] stages;

    public BlockWalk(LaneMatrices matrices, PackedLayout low, PackedLayout high, int order)
    {
        Debug.Assert(matrices.Width == T.Count, "The matrices are laid out for these vectors.");
        Debug.Assert(matrices.Rank == low.Dim && matrices.Dim == high.Dim, "The layouts are those of the matrices.");
        this.matrices = matrices;
        this.order = order;
        dim = matrices.Dim;
        rootLength = low.Length(order);
        positions = high.Positions(order);
        staircase = new Staircase<T>(matrices, low, high, order);
        nodes = new AlignedBuffer<T>[order + 1];
        stages = new LiftStage<T>[order + 1];
        for (int level = LeafParentLevel; level <= order; level++)
        {
            nodes[level] = new AlignedBuffer<T>((long)low.Length(level) * matrices.Vectors);
            stages[level] = new LiftStage<T>(low, level, matrices.Vectors);
        }
    }

    private int SensorsPerBlock => matrices.Vectors * T.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Lift(int block, double* moments, int stride, double* weights, double* tensor)
    {
        LoadRoot(block, moments, stride, weights);
        staircase.Begin(block, tensor);
        if (order == 1)
        {
            staircase.LiftFirstRow();
            return;
        }

        if (order == LeafLevel)
            staircase.Enqueue(position: 0, lowest: 0);
        else
            LiftChildren(order, highest: dim - 1, position: 0, rootIndex: 0);
        staircase.LiftLeaves();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Project(int block, double* tensor, double* moments, int stride)
    {
        new Span<T>(Node(order), rootLength * matrices.Vectors).Clear();
        staircase.Begin(block, tensor);
        if (order == 1)
        {
            staircase.ProjectFirstRow();
        }
        else if (order == LeafLevel)
        {
            staircase.Enqueue(position: 0, lowest: 0);
            staircase.ProjectLeaves();
        }
        else
        {
            ProjectChildren(order, highest: dim - 1, position: 0, rootIndex: 0);
        }

        StoreRoot(block, moments, stride);
    }

    /// <summary>Where a level's next node goes: a packed tensor for each vector of sensors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Node(int level)
    {
        if (level > LeafLevel)
            return nodes[level].Start;
        return level == LeafLevel ? staircase.Leaf(staircase.Queued) : staircase.FirstRow;
    }

    /// <summary>The root's first entry for the sensor at a place in the block. The next are a vector apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double* RootEntries(T* root, int place)
    {
        uint vector = (uint)place / (uint)T.Count;
        uint lane = (uint)place % (uint)T.Count;
        return (double*)(root + ((nint)vector * rootLength)) + lane;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadRoot(int block, double* moments, int stride, double* weights)
    {
        T* root = Node(order);
        int length = rootLength;
        int places = SensorsPerBlock;
        for (int place = 0; place < places; place++)
        {
            // Places past the last sensor repeat the first, with the weight zero.
            int sensor = (block * places) + place;
            bool present = sensor < matrices.Count;
            double weight = present ? weights[sensor] : 0;
            double* source = present ? moments + ((nint)sensor * stride) : moments;
            double* target = RootEntries(root, place);
            for (int beta = 0; beta < length; beta++)
                target[beta * T.Count] = weight * source[beta];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StoreRoot(int block, double* moments, int stride)
    {
        T* root = Node(order);
        int length = rootLength;
        int firstSensor = block * SensorsPerBlock;
        int places = Math.Min(SensorsPerBlock, matrices.Count - firstSensor);
        for (int place = 0; place < places; place++)
        {
            double* source = RootEntries(root, place);
            double* target = moments + ((nint)(firstSensor + place) * stride);
            for (int beta = 0; beta < length; beta++)
                target[beta] = source[beta * T.Count];
        }
    }

    /// <summary>What the index i, fixed by a node of this level, adds to the position in the packed tensor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionTerm(int level, int i) => positions[((level - LeafParentLevel) * dim) + i];

    /// <summary>
    /// Lifts the children of a level's current node, for the indices up to <paramref name="highest"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LiftChildren(int level, int highest, int position, int rootIndex)
    {
        T* parent = nodes[level].Start;
        var stage = stages[level];
        for (int i = 0; i <= highest; i++)
        {
            if (level == order)
                rootIndex = i;
            int childPosition = position + PositionTerm(level, i);
            stage.Contract(parent, staircase.Column(i), child: Node(level - 1));
            if (level > LeafParentLevel)
            {
                LiftChildren(level - 1, highest: i, childPosition, rootIndex);
                continue;
            }

            staircase.Enqueue(childPosition, lowest: rootIndex);
            if (staircase.IsFull)
                staircase.LiftLeaves();
        }
    }

    /// <summary>
    /// The transpose: each child starts at zero, gathers what is below it, and is spread over its parent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ProjectChildren(int level, int highest, int position, int rootIndex)
    {
        T* parent = nodes[level].Start;
        var stage = stages[level];
        for (int i = 0; i <= highest; i++)
        {
            if (level == order)
                rootIndex = i;
            int childPosition = position + PositionTerm(level, i);
            T* child = Node(level - 1);
            stage.Clear(child);
            if (level > LeafParentLevel)
            {
                ProjectChildren(level - 1, highest: i, childPosition, rootIndex);
                stage.Spread(parent, staircase.Column(i), child);
                continue;
            }

            // Each leaf goes back to its parent, so here the queue cannot wait for the next parent's leaves.
            staircase.Enqueue(childPosition, lowest: rootIndex);
            if (staircase.IsFull || i == highest)
                ProjectQueuedLeaves(parent, firstIndex: i + 1 - staircase.Queued);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ProjectQueuedLeaves(T* parent, int firstIndex)
    {
        int count = staircase.Queued;
        staircase.ProjectLeaves();
        for (int slot = 0; slot < count; slot++)
            stages[LeafParentLevel].Spread(parent, staircase.Column(firstIndex + slot), staircase.Leaf(slot));
    }
}
