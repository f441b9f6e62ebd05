using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// One stage of the lift, and its transpose. For each vector of sensors, it contracts one index of a packed tensor in k
/// variables, the parent, with a column z of the sensors' matrices. See "Fusion" in docs/derivations.md.
/// </summary>
internal sealed unsafe class LiftStage<T>
    where T : unmanaged, ILanes<T>
{
    private readonly int rank;
    private readonly int vectors;
    private readonly int parentLength;
    private readonly int childLength;

    /// <summary>At β·k + a, the position in the parent of the child's index β together with a.</summary>
    private readonly AlignedBuffer<int> raise;

    public LiftStage(PackedLayout low, int parentOrder, int vectors)
    {
        this.vectors = vectors;
        rank = low.Dim;
        parentLength = low.Length(parentOrder);
        childLength = low.Length(parentOrder - 1);
        int[] table = low.Raise(parentOrder - 1);
        raise = new AlignedBuffer<int>(table.Length);
        table.CopyTo(raise.Span);
    }

    /// <summary>child[β] = Σ_a z[a]·parent[β + a]. Small ranks have loops of their own, with z in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Contract(T* parent, T* z, T* child)
    {
        switch (rank)
        {
            case 1:
                ContractRankOne(parent, z, child);
                break;
            case 2:
                ContractRankTwo(parent, z, child);
                break;
            case 3:
                ContractRankThree(parent, z, child);
                break;
            default:
                ContractHigherRank(parent, z, child);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(T* child) => new Span<T>(child, childLength * vectors).Clear();

    /// <summary>The transpose: parent[β + a] += z[a]·child[β].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(T* parent, T* z, T* child)
    {
        // A store through a pointer could change a field, so the loops of this class read theirs from locals.
        nint k = rank;
        nint parentStep = parentLength;
        nint childStep = childLength;
        T* end = z + (vectors * k);
        int* position = raise.Start;
        for (int beta = 0; beta < childStep; beta++)
        {
            for (int a = 0; a < k; a++, position++)
            {
                T* target = parent + *position;
                T* source = child + beta;
                for (T* factor = z + a; factor < end; factor += k, target += parentStep, source += childStep)
                    *target = T.MultiplyAdd(*factor, *source, *target);
            }
        }
    }

    /// <summary>In one variable a tensor is one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ContractRankOne(T* parent, T* z, T* child)
    {
        for (T* end = z + vectors; z < end; z++, parent++, child++)
            *child = *z * *parent;
    }

    /// <summary>In two variables the position of an index is its number of ones, so no table is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ContractRankTwo(T* parent, T* z, T* child)
    {
        int length = childLength;
        for (T* end = z + (2 * vectors); z < end; z += 2, parent += length + 1)
        {
            var (z0, z1) = (z[0], z[1]);
            for (int beta = 0; beta < length; beta++, child++)
                *child = T.MultiplyAdd(z1, parent[beta + 1], z0 * parent[beta]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ContractRankThree(T* parent, T* z, T* child)
    {
        nint parentStep = parentLength;
        int* table = raise.Start;
        int* tableEnd = table + raise.Length;
        for (T* end = z + (3 * vectors); z < end; z += 3, parent += parentStep)
        {
            var (z0, z1, z2) = (z[0], z[1], z[2]);
            for (int* at = table; at < tableEnd; at += 3, child++)
            {
                T sum = T.MultiplyAdd(z1, parent[at[1]], z0 * parent[at[0]]);
                *child = T.MultiplyAdd(z2, parent[at[2]], sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ContractHigherRank(T* parent, T* z, T* child)
    {
        Debug.Assert(rank >= 4, "The first four terms are written out.");
        int k = rank;
        nint parentStep = parentLength;
        int* table = raise.Start;
        int* tableEnd = table + raise.Length;
        for (T* end = z + (k * vectors); z < end; z += k, parent += parentStep)
        {
            var (z0, z1, z2, z3) = (z[0], z[1], z[2], z[3]);
            for (int* at = table; at < tableEnd; at += k, child++)
            {
                T sum = T.MultiplyAdd(z1, parent[at[1]], z0 * parent[at[0]]);
                sum = T.MultiplyAdd(z2, parent[at[2]], sum);
                sum = T.MultiplyAdd(z3, parent[at[3]], sum);
                for (int a = 4; a < k; a++)
                    sum = T.MultiplyAdd(z[a], parent[at[a]], sum);
                *child = sum;
            }
        }
    }
}
