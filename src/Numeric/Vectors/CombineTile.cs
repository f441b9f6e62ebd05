using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>The transpose of <see cref="DotTile{T}"/>: four linear combinations of many columns.</summary>
internal static unsafe class CombineTile<T>
    where T : unmanaged, ILanes<T>
{
    private const int Rows = DotTile<T>.Rows;

    /// <summary>
    /// rows[r] = Σ_c factors[c·4 + r]·columns[c], over <paramref name="count"/> columns. The length and the stride
    /// count vectors, and hold for rows and columns alike.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Compute(double* factors, T* columns, int count, nint stride, T* rows, int length)
    {
        Debug.Assert(length % 2 == 0, "Two vectors at a time share each broadcast of the factors.");
        Debug.Assert(length <= stride, "The rows do not overlap.");
        double* end = factors + (Rows * count);
        for (int i = 0; i < length; i += 2)
        {
            Quartet<T> even = default;
            Quartet<T> odd = default;
            T* column = columns + i;
            for (double* factor = factors; factor < end; factor += Rows, column += stride)
            {
                var broadcast = Quartet<T>.Broadcast(factor);
                even.AddProducts(broadcast, column[0]);
                odd.AddProducts(broadcast, column[1]);
            }

            even.Store(rows + i, stride);
            odd.Store(rows + i + 1, stride);
        }
    }
}
