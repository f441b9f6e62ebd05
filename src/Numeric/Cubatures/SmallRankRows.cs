using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// One sensor's kernel sum and gradient for lines and planes, where a pair fits the registers and the kernel is a
/// polynomial in s_1 and s_2 for Horner's scheme. This is several times as fast as <see cref="PairKernel{T}"/>.
/// </summary>
internal sealed unsafe class SmallRankRows<T>
    where T : unmanaged, IReals<T>
{
    private readonly AlignedBuffer<T> coefficients;
    private readonly int degree,
        highestSecond;

    public SmallRankRows(KernelProgram program)
    {
        (degree, highestSecond) = (
            program.Leading.Max(term => term.Partition.Weight),
            program.Leading.Max(term => term.Partition.Span.Count(2))
        );

        // By falling powers of s_2, and within those by falling powers of s_1.
        coefficients = new AlignedBuffer<T>((highestSecond + 1) * (degree + 1));
        foreach (var (partition, coefficient) in program.Leading)
        {
            var (high, low) = DoubleDouble.From(coefficient);
            int second = partition.Span.Count(2),
                before = Enumerable.Range(second + 1, highestSecond - second).Sum(j => degree - (2 * j) + 1);
            coefficients.Start[before + degree - partition.Weight] = T.All(high, low);
        }
    }

    /// <summary>Returns Σ ω·K(u, v) and adds Σ ω·∇K to <paramref name="pulled"/>; each point is d entries and a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Lines(T* u, T* points, int vectors, nint dim, T* pulled)
    {
        T sum = default;
        for (T* v = points, end = points + (vectors * (dim + 1)); v < end; v += dim + 1)
        {
            T c = PairKernel<T>.Dot(u, v, dim),
                s = c * c,
                value = default,
                slope = default;
            for (T* next = coefficients.Start, last = next + degree; next <= last; next++)
            {
                slope = T.MultiplyAdd(slope, s, value);
                value = T.MultiplyAdd(value, s, *next);
            }

            sum = T.MultiplyAdd(v[dim], value, sum);
            slope = slope * v[dim] * (c + c);
            for (nint i = 0; i < dim; i++)
                pulled[i] = T.MultiplyAdd(slope, v[i], pulled[i]);
        }

        return sum;
    }

    /// <summary>The same for points of two rows and a weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Planes(T* u, T* points, int vectors, nint dim, T* pulled)
    {
        T sum = default;
        T* u1 = u + dim,
            pulled1 = pulled + dim,
            first = coefficients.Start;
        int shortest = degree - (2 * highestSecond),
            longest = degree;
        for (T* v = points, end = points + (vectors * ((2 * dim) + 1)); v < end; v += (2 * dim) + 1)
        {
            T* v1 = v + dim;
            T c00 = default,
                c01 = default,
                c10 = default,
                c11 = default;
            for (nint i = 0; i < dim; i++)
            {
                T x = u[i],
                    y = u1[i],
                    p = v[i],
                    q = v1[i];
                c00 = T.MultiplyAdd(x, p, c00);
                c01 = T.MultiplyAdd(x, q, c01);
                c10 = T.MultiplyAdd(y, p, c10);
                c11 = T.MultiplyAdd(y, q, c11);
            }

            T a00 = T.MultiplyAdd(c00, c00, c01 * c01),
                a01 = T.MultiplyAdd(c00, c10, c01 * c11),
                a11 = T.MultiplyAdd(c10, c10, c11 * c11);
            T s1 = a00 + a11,
                s2 = T.MultiplyAdd(a00, a00, T.MultiplyAdd(a01 + a01, a01, a11 * a11));
            T value = default,
                by1 = default,
                by2 = default;
            T* next = first;
            for (int inner = shortest; inner <= longest; inner += 2)
            {
                T part = *next++,
                    slope = default;
                for (int i = 0; i < inner; i++)
                {
                    slope = T.MultiplyAdd(slope, s1, part);
                    part = T.MultiplyAdd(part, s1, *next++);
                }

                by2 = T.MultiplyAdd(by2, s2, value);
                by1 = T.MultiplyAdd(by1, s2, slope);
                value = T.MultiplyAdd(value, s2, part);
            }

            // ∇K = (2·K_1·I + 4·K_2·A)·C·V.
            T weight = v1[dim],
                twice = weight + weight;
            sum = T.MultiplyAdd(weight, value, sum);
            by1 *= twice;
            by2 *= twice + twice;
            T m00 = T.MultiplyAdd(by2, a00, by1),
                m01 = by2 * a01,
                m11 = T.MultiplyAdd(by2, a11, by1);
            T w00 = T.MultiplyAdd(m00, c00, m01 * c10),
                w01 = T.MultiplyAdd(m00, c01, m01 * c11);
            T w10 = T.MultiplyAdd(m01, c00, m11 * c10),
                w11 = T.MultiplyAdd(m01, c01, m11 * c11);
            for (nint i = 0; i < dim; i++)
            {
                T p = v[i],
                    q = v1[i];
                pulled[i] = T.MultiplyAdd(w00, p, T.MultiplyAdd(w01, q, pulled[i]));
                pulled1[i] = T.MultiplyAdd(w10, p, T.MultiplyAdd(w11, q, pulled1[i]));
            }
        }

        return sum;
    }
}
