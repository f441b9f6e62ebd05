using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Double-double arithmetic in every lane: a value is the unevaluated sum High + Low, good to about 32 digits. The
/// error of a sum is relative to its terms, not to the result.
/// </summary>
internal readonly struct DoubleDoubleLanes<T>(T high, T low) : IReals<DoubleDoubleLanes<T>>
    where T : unmanaged, ILanes<T>
{
    public readonly T High = high;
    public readonly T Low = low;

    public static int Count => T.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes<T> operator +(DoubleDoubleLanes<T> a, DoubleDoubleLanes<T> b) =>
        Sum(a.High, b.High, a.Low + b.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes<T> operator -(DoubleDoubleLanes<T> a, DoubleDoubleLanes<T> b) =>
        Sum(a.High, default(T) - b.High, a.Low - b.Low);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes<T> operator *(DoubleDoubleLanes<T> a, DoubleDoubleLanes<T> b)
    {
        T product = a.High * b.High;
        return Normalized(product, ProductRemainder(a, b, product));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes<T> All(double x, double low = 0) => new(T.All(x), T.All(low));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDoubleLanes<T> MultiplyAdd(
        DoubleDoubleLanes<T> a,
        DoubleDoubleLanes<T> b,
        DoubleDoubleLanes<T> c
    )
    {
        T product = a.High * b.High;
        return Sum(product, c.High, ProductRemainder(a, b, product) + c.Low);
    }

    /// <summary>a·b less the rounded product of the high parts. That of the low parts is below the precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ProductRemainder(DoubleDoubleLanes<T> a, DoubleDoubleLanes<T> b, T product)
    {
        T error = T.ProductError(a.High, b.High, product);
        return T.MultiplyAdd(a.High, b.Low, T.MultiplyAdd(a.Low, b.High, error));
    }

    /// <summary>a + b + low. Knuth's two-sum recovers the rounding error of a + b exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDoubleLanes<T> Sum(T a, T b, T low)
    {
        T sum = a + b;
        T shareOfB = sum - a;
        T shareOfA = sum - shareOfB;
        return Normalized(sum, low + (a - shareOfA + (b - shareOfB)));
    }

    /// <summary>high + low, with the nearest double first. Dekker's fast two-sum is exact for |high| ≥ |low|.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDoubleLanes<T> Normalized(T high, T low)
    {
        T sum = high + low;
        return new(sum, low - (sum - high));
    }
}
