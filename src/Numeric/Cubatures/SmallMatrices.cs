using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>Products of small matrices that are stored by rows, with a different matrix in each lane.</summary>
internal static unsafe class SmallMatrices<T>
    where T : unmanaged, IReals<T>
{
    /// <summary>Σ x_i·y_i, where the entries of y lie a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dot(T* x, T* y, nint length, nint strideOfY = 1)
    {
        Debug.Assert(length >= 1);
        T sum = *x * *y;
        for (nint i = 1; i < length; i++)
            sum = T.MultiplyAdd(x[i], y[i * strideOfY], sum);
        return sum;
    }

    /// <summary>result = left·rightᵀ, for two matrices of the same shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyTransposed(T* left, T* right, int rows, nint columns, T* result)
    {
        for (int a = 0; a < rows; a++)
        {
            for (int b = 0; b < rows; b++)
                result[b] = Dot(left, right + (b * columns), columns);
            left += columns;
            result += rows;
        }
    }

    /// <summary>target += square·matrix, where the matrix and the target have the given shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(T* square, T* matrix, int rows, int columns, T* target)
    {
        for (int a = 0; a < rows; a++)
        {
            for (int b = 0; b < rows; b++)
            {
                T factor = square[b];
                T* row = matrix + (b * columns);
                for (int i = 0; i < columns; i++)
                    target[i] = T.MultiplyAdd(factor, row[i], target[i]);
            }

            square += rows;
            target += columns;
        }
    }
}
