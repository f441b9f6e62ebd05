using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ZonalFusion.Numeric;

/// <summary>The inner loop of every matrix product here: the dot products of four rows with a few others, held in registers.</summary>
internal static unsafe class DotTile<T>
    where T : unmanaged, ILanes<T>
{
    public const int Rows = 4;

    private interface IColumns
    {
        static abstract int Count { get; }
    }

    /// <summary>The widest tile that fits the registers: 32 with AVX-512, and otherwise 16.</summary>
    public static int Columns => T.Count == 8 ? 6 : 3;

    /// <summary>tile[column·4 + row] = a[row] · b[column]. Lengths and strides count vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Compute(T* a, nint strideA, T* b, nint strideB, nint length, int columns, double* tile)
    {
        switch (columns)
        {
            case 1:
                Compute<One>(a, strideA, b, strideB, length, tile);
                break;
            case 2:
                Compute<Two>(a, strideA, b, strideB, length, tile);
                break;
            case 3:
                Compute<Three>(a, strideA, b, strideB, length, tile);
                break;
            case 4:
                Compute<Four>(a, strideA, b, strideB, length, tile);
                break;
            case 5:
                Compute<Five>(a, strideA, b, strideB, length, tile);
                break;
            default:
                Compute<Six>(a, strideA, b, strideB, length, tile);
                break;
        }
    }

    // The column count is a type, so the JIT drops the dead branches and keeps every sum in a register.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Compute<TColumns>(T* a, nint strideA, T* b, nint strideB, nint length, double* tile)
        where TColumns : struct, IColumns
    {
        T s00 = default,
            s01 = default,
            s02 = default,
            s03 = default;
        T s10 = default,
            s11 = default,
            s12 = default,
            s13 = default;
        T s20 = default,
            s21 = default,
            s22 = default,
            s23 = default;
        T s30 = default,
            s31 = default,
            s32 = default,
            s33 = default;
        T s40 = default,
            s41 = default,
            s42 = default,
            s43 = default;
        T s50 = default,
            s51 = default,
            s52 = default,
            s53 = default;
        T* a2 = a + (2 * strideA),
            b2 = b + (2 * strideB),
            b4 = b + (4 * strideB);
        for (T* end = a + length; a < end; a++, a2++, b++, b2++, b4++)
        {
            T x0 = *a,
                x1 = a[strideA],
                x2 = *a2,
                x3 = a2[strideA];
            Add(*b, x0, x1, x2, x3, ref s00, ref s01, ref s02, ref s03);
            if (TColumns.Count > 1)
                Add(b[strideB], x0, x1, x2, x3, ref s10, ref s11, ref s12, ref s13);
            if (TColumns.Count > 2)
                Add(*b2, x0, x1, x2, x3, ref s20, ref s21, ref s22, ref s23);
            if (TColumns.Count > 3)
                Add(b2[strideB], x0, x1, x2, x3, ref s30, ref s31, ref s32, ref s33);
            if (TColumns.Count > 4)
                Add(*b4, x0, x1, x2, x3, ref s40, ref s41, ref s42, ref s43);
            if (TColumns.Count > 5)
                Add(b4[strideB], x0, x1, x2, x3, ref s50, ref s51, ref s52, ref s53);
        }

        Store(tile, s00, s01, s02, s03);
        if (TColumns.Count > 1)
            Store(tile + 4, s10, s11, s12, s13);
        if (TColumns.Count > 2)
            Store(tile + 8, s20, s21, s22, s23);
        if (TColumns.Count > 3)
            Store(tile + 12, s30, s31, s32, s33);
        if (TColumns.Count > 4)
            Store(tile + 16, s40, s41, s42, s43);
        if (TColumns.Count > 5)
            Store(tile + 20, s50, s51, s52, s53);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(T y, T x0, T x1, T x2, T x3, ref T s0, ref T s1, ref T s2, ref T s3)
    {
        s0 = T.MultiplyAdd(x0, y, s0);
        s1 = T.MultiplyAdd(x1, y, s1);
        s2 = T.MultiplyAdd(x2, y, s2);
        s3 = T.MultiplyAdd(x3, y, s3);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double* column, T s0, T s1, T s2, T s3) => T.Sums(s0, s1, s2, s3).Store(column);

    private struct One : IColumns
    {
        public static int Count => 1;
    }

    private struct Two : IColumns
    {
        public static int Count => 2;
    }

    private struct Three : IColumns
    {
        public static int Count => 3;
    }

    private struct Four : IColumns
    {
        public static int Count => 4;
    }

    private struct Five : IColumns
    {
        public static int Count => 5;
    }

    private struct Six : IColumns
    {
        public static int Count => 6;
    }
}
