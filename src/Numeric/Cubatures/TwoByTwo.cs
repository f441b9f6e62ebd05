using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>A 2 × 2 matrix in each lane. Everything is inlined, so that the entries stay in registers.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct TwoByTwo<T>(T m00, T m01, T m10, T m11)
    where T : unmanaged, IReals<T>
{
    public readonly T M00 = m00;
    public readonly T M01 = m01;
    public readonly T M10 = m10;
    public readonly T M11 = m11;

    /// <summary>U·Vᵀ, for two 2 × d matrices by rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TwoByTwo<T> Overlap(T* u, T* v, nint dim)
    {
        T* secondOfU = u + dim;
        T* secondOfV = v + dim;
        T c00 = default;
        T c01 = default;
        T c10 = default;
        T c11 = default;
        for (nint i = 0; i < dim; i++)
        {
            T u0 = u[i];
            T u1 = secondOfU[i];
            T v0 = v[i];
            T v1 = secondOfV[i];
            c00 = T.MultiplyAdd(u0, v0, c00);
            c01 = T.MultiplyAdd(u0, v1, c01);
            c10 = T.MultiplyAdd(u1, v0, c10);
            c11 = T.MultiplyAdd(u1, v1, c11);
        }

        return new(c00, c01, c10, c11);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoByTwo<T> Times(TwoByTwo<T> right) =>
        new(
            T.MultiplyAdd(M00, right.M00, M01 * right.M10),
            T.MultiplyAdd(M00, right.M01, M01 * right.M11),
            T.MultiplyAdd(M10, right.M00, M11 * right.M10),
            T.MultiplyAdd(M10, right.M01, M11 * right.M11)
        );

    /// <summary>M·Mᵀ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoByTwo<T> TimesTranspose()
    {
        T offDiagonal = T.MultiplyAdd(M00, M10, M01 * M11);
        return new(T.MultiplyAdd(M00, M00, M01 * M01), offDiagonal, offDiagonal, T.MultiplyAdd(M10, M10, M11 * M11));
    }

    /// <summary>scale·M + shift·I.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TwoByTwo<T> ScaledAndShifted(T scale, T shift) =>
        new(T.MultiplyAdd(scale, M00, shift), scale * M01, scale * M10, T.MultiplyAdd(scale, M11, shift));

    /// <summary>target += M·V, for two 2 × d matrices by rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(T* v, nint dim, T* target)
    {
        T* secondOfV = v + dim;
        T* secondOfTarget = target + dim;
        for (nint i = 0; i < dim; i++)
        {
            T v0 = v[i];
            T v1 = secondOfV[i];
            target[i] = T.MultiplyAdd(M00, v0, T.MultiplyAdd(M01, v1, target[i]));
            secondOfTarget[i] = T.MultiplyAdd(M10, v0, T.MultiplyAdd(M11, v1, secondOfTarget[i]));
        }
    }
}
