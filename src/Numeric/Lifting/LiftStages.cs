using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// One stage of the lift and its transpose. A node holds, for each vector of sensors, a packed tensor in k variables.
/// A stage contracts one of its indices with one column z of the sensors' matrices.
/// </summary>
internal static unsafe class LiftStages<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>child[β] = Σ_a z[a]·parent[β + a].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Contract(
        T* parent,
        int parentLength,
        T* z,
        int rank,
        int* raise,
        T* child,
        int length,
        int vectors
    )
    {
        int* end = raise + (length * rank);
        for (int v = 0; v < vectors; v++, parent += parentLength, z += rank)
        {
            switch (rank)
            {
                case 1:
                    *child++ = *z * *parent;
                    break;
                case 2:
                    for (int beta = 0; beta < length; beta++)
                        *child++ = T.MultiplyAdd(z[1], parent[beta + 1], z[0] * parent[beta]);
                    break;
                case 3:
                    T z0 = z[0],
                        z1 = z[1],
                        z2 = z[2];
                    for (int* at = raise; at < end; at += 3)
                    {
                        *child++ = T.MultiplyAdd(
                            z2,
                            parent[at[2]],
                            T.MultiplyAdd(z1, parent[at[1]], z0 * parent[at[0]])
                        );
                    }

                    break;
                default:
                    T y0 = z[0],
                        y1 = z[1],
                        y2 = z[2],
                        y3 = z[3];
                    for (int* at = raise; at < end; at += rank)
                    {
                        T sum = T.MultiplyAdd(
                            y3,
                            parent[at[3]],
                            T.MultiplyAdd(y2, parent[at[2]], T.MultiplyAdd(y1, parent[at[1]], y0 * parent[at[0]]))
                        );
                        for (int a = 4; a < rank; a++)
                            sum = T.MultiplyAdd(z[a], parent[at[a]], sum);
                        *child++ = sum;
                    }

                    break;
            }
        }
    }

    /// <summary>The busiest stage, a symmetric matrix times z, with every entry loaded once; false if k is too large for that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryContractMatrix(T* m, T* z, int rank, T* w, int vectors)
    {
        T* end = w + (vectors * rank);
        switch (rank)
        {
            case 1:
                for (; w < end; m++, z++, w++)
                    *w = *m * *z;
                return true;
            case 2:
                for (; w < end; m += 3, z += 2, w += 2)
                {
                    T z0 = z[0],
                        z1 = z[1],
                        m01 = m[1];
                    w[0] = T.MultiplyAdd(m01, z1, m[0] * z0);
                    w[1] = T.MultiplyAdd(m[2], z1, m01 * z0);
                }

                return true;
            case 3:
                for (; w < end; m += 6, z += 3, w += 3)
                {
                    T z0 = z[0],
                        z1 = z[1],
                        z2 = z[2],
                        m01 = m[1],
                        m02 = m[2],
                        m12 = m[4];
                    w[0] = T.MultiplyAdd(m02, z2, T.MultiplyAdd(m01, z1, m[0] * z0));
                    w[1] = T.MultiplyAdd(m12, z2, T.MultiplyAdd(m[3], z1, m01 * z0));
                    w[2] = T.MultiplyAdd(m[5], z2, T.MultiplyAdd(m12, z1, m02 * z0));
                }

                return true;
            case 4:
                for (; w < end; m += 10, z += 4, w += 4)
                {
                    T z0 = z[0],
                        z1 = z[1],
                        z2 = z[2],
                        z3 = z[3],
                        m01 = m[1],
                        m02 = m[2],
                        m03 = m[3],
                        m12 = m[5],
                        m13 = m[6],
                        m23 = m[8];
                    w[0] = T.MultiplyAdd(m03, z3, T.MultiplyAdd(m02, z2, T.MultiplyAdd(m01, z1, m[0] * z0)));
                    w[1] = T.MultiplyAdd(m13, z3, T.MultiplyAdd(m12, z2, T.MultiplyAdd(m[4], z1, m01 * z0)));
                    w[2] = T.MultiplyAdd(m23, z3, T.MultiplyAdd(m[7], z2, T.MultiplyAdd(m12, z1, m02 * z0)));
                    w[3] = T.MultiplyAdd(m[9], z3, T.MultiplyAdd(m23, z2, T.MultiplyAdd(m13, z1, m03 * z0)));
                }

                return true;
            default:
                return false;
        }
    }

    /// <summary>parent[β + a] += z[a]·child[β].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Spread(
        T* parent,
        int parentLength,
        T* z,
        int rank,
        int* raise,
        T* child,
        int length,
        int vectors
    )
    {
        for (int beta = 0; beta < length; beta++)
        {
            for (int a = 0; a < rank; a++)
            {
                T* target = parent + *raise++,
                    factor = z + a,
                    source = child + beta;
                for (int v = 0; v < vectors; v++, target += parentLength, factor += rank, source += length)
                    *target = T.MultiplyAdd(*factor, *source, *target);
            }
        }
    }

    /// <summary>The transpose of <see cref="TryContractMatrix"/>, which stores every entry once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SpreadMatrix(T* m, T* z, int rank, T* w, int vectors)
    {
        T* end = w + (vectors * rank);
        for (; w < end && rank == 3; m += 6, z += 3, w += 3)
        {
            T z0 = z[0],
                z1 = z[1],
                z2 = z[2],
                w0 = w[0],
                w1 = w[1],
                w2 = w[2];
            m[0] = T.MultiplyAdd(z0, w0, m[0]);
            m[1] = T.MultiplyAdd(z0, w1, T.MultiplyAdd(z1, w0, m[1]));
            m[2] = T.MultiplyAdd(z0, w2, T.MultiplyAdd(z2, w0, m[2]));
            m[3] = T.MultiplyAdd(z1, w1, m[3]);
            m[4] = T.MultiplyAdd(z1, w2, T.MultiplyAdd(z2, w1, m[4]));
            m[5] = T.MultiplyAdd(z2, w2, m[5]);
        }

        for (; w < end; z += rank, w += rank)
        {
            for (int a = 0; a < rank; a++)
            {
                T za = z[a],
                    wa = w[a];
                *m = T.MultiplyAdd(za, wa, *m);
                m++;
                for (int b = a + 1; b < rank; b++, m++)
                    *m = T.MultiplyAdd(za, w[b], T.MultiplyAdd(z[b], wa, *m));
            }
        }
    }

    /// <summary>The transpose of the last stage for four rows: row r = Σ_c entries[c·4 + r]·column c.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Combine(double* entries, T* columns, int count, nint stride, T* rows, int length)
    {
        for (int i = 0; i < length; i += 2)
        {
            T s0 = default,
                s1 = default,
                s2 = default,
                s3 = default,
                t0 = default,
                t1 = default,
                t2 = default,
                t3 = default;
            T* z = columns + i;
            for (double* entry = entries, end = entries + (4 * count); entry < end; entry += 4, z += stride)
            {
                T x = z[0],
                    y = z[1],
                    e0 = T.All(entry[0]),
                    e1 = T.All(entry[1]),
                    e2 = T.All(entry[2]),
                    e3 = T.All(entry[3]);
                (s0, s1, s2, s3) = (
                    T.MultiplyAdd(e0, x, s0),
                    T.MultiplyAdd(e1, x, s1),
                    T.MultiplyAdd(e2, x, s2),
                    T.MultiplyAdd(e3, x, s3)
                );
                (t0, t1, t2, t3) = (
                    T.MultiplyAdd(e0, y, t0),
                    T.MultiplyAdd(e1, y, t1),
                    T.MultiplyAdd(e2, y, t2),
                    T.MultiplyAdd(e3, y, t3)
                );
            }

            T* row = rows + i;
            (row[0], row[stride], row[2 * stride], row[3 * stride]) = (s0, s1, s2, s3);
            (row[1], row[stride + 1], row[(2 * stride) + 1], row[(3 * stride) + 1]) = (t0, t1, t2, t3);
        }
    }
}
