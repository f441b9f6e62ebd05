using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The busiest <see cref="LiftStage{T}"/>, whose parent is a symmetric k × k matrix m, packed by rows. For small ranks
/// it is written out, so that each entry of m is loaded or stored once.
/// </summary>
internal sealed unsafe class LeafStage<T>(PackedLayout low, int vectors)
    where T : unmanaged, ILanes<T>
{
    private readonly int rank = low.Dim;
    private readonly LiftStage<T> general = new(low, parentOrder: 2, vectors);

    /// <summary>w = m·z, for each vector of sensors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Contract(T* m, T* z, T* w)
    {
        T* end = w + (vectors * rank);
        switch (rank)
        {
            case 2:
                ContractRankTwo(m, z, w, end);
                break;
            case 3:
                ContractRankThree(m, z, w, end);
                break;
            case 4:
                ContractRankFour(m, z, w, end);
                break;
            default:
                general.Contract(m, z, w);
                break;
        }
    }

    /// <summary>The transpose: m_aa += z_a·w_a, and m_ab += z_a·w_b + z_b·w_a for a &lt; b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spread(T* m, T* z, T* w)
    {
        T* end = w + (vectors * rank);
        if (rank == 3)
            SpreadRankThree(m, z, w, end);
        else
            SpreadAnyRank(m, z, w, end, rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ContractRankTwo(T* m, T* z, T* w, T* end)
    {
        for (; w < end; m += 3, z += 2, w += 2)
        {
            var (z0, z1) = (z[0], z[1]);
            T m01 = m[1];
            w[0] = T.MultiplyAdd(m01, z1, m[0] * z0);
            w[1] = T.MultiplyAdd(m[2], z1, m01 * z0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ContractRankThree(T* m, T* z, T* w, T* end)
    {
        for (; w < end; m += 6, z += 3, w += 3)
        {
            var (z0, z1, z2) = (z[0], z[1], z[2]);
            var (m01, m02, m12) = (m[1], m[2], m[4]);
            w[0] = T.MultiplyAdd(m02, z2, T.MultiplyAdd(m01, z1, m[0] * z0));
            w[1] = T.MultiplyAdd(m12, z2, T.MultiplyAdd(m[3], z1, m01 * z0));
            w[2] = T.MultiplyAdd(m[5], z2, T.MultiplyAdd(m12, z1, m02 * z0));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ContractRankFour(T* m, T* z, T* w, T* end)
    {
        for (; w < end; m += 10, z += 4, w += 4)
        {
            var (z0, z1, z2, z3) = (z[0], z[1], z[2], z[3]);
            var (m01, m02, m03, m12, m13, m23) = (m[1], m[2], m[3], m[5], m[6], m[8]);
            w[0] = T.MultiplyAdd(m03, z3, T.MultiplyAdd(m02, z2, T.MultiplyAdd(m01, z1, m[0] * z0)));
            w[1] = T.MultiplyAdd(m13, z3, T.MultiplyAdd(m12, z2, T.MultiplyAdd(m[4], z1, m01 * z0)));
            w[2] = T.MultiplyAdd(m23, z3, T.MultiplyAdd(m[7], z2, T.MultiplyAdd(m12, z1, m02 * z0)));
            w[3] = T.MultiplyAdd(m[9], z3, T.MultiplyAdd(m23, z2, T.MultiplyAdd(m13, z1, m03 * z0)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SpreadRankThree(T* m, T* z, T* w, T* end)
    {
        for (; w < end; m += 6, z += 3, w += 3)
        {
            var (z0, z1, z2) = (z[0], z[1], z[2]);
            var (w0, w1, w2) = (w[0], w[1], w[2]);
            m[0] = T.MultiplyAdd(z0, w0, m[0]);
            m[1] = T.MultiplyAdd(z0, w1, T.MultiplyAdd(z1, w0, m[1]));
            m[2] = T.MultiplyAdd(z0, w2, T.MultiplyAdd(z2, w0, m[2]));
            m[3] = T.MultiplyAdd(z1, w1, m[3]);
            m[4] = T.MultiplyAdd(z1, w2, T.MultiplyAdd(z2, w1, m[4]));
            m[5] = T.MultiplyAdd(z2, w2, m[5]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SpreadAnyRank(T* m, T* z, T* w, T* end, int rank)
    {
        for (; w < end; z += rank, w += rank)
        {
            for (int a = 0; a < rank; a++)
            {
                T za = z[a];
                T wa = w[a];
                *m = T.MultiplyAdd(za, wa, *m);
                m++;
                for (int b = a + 1; b < rank; b++, m++)
                    *m = T.MultiplyAdd(za, w[b], T.MultiplyAdd(z[b], wa, *m));
            }
        }
    }
}
