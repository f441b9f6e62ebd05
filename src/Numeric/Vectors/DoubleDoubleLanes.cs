using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>Double-double arithmetic in every lane: a value is the unevaluated sum High + Low, good to about 32 digits.</summary>
internal readonly struct DoubleDoubleLanes<T>(T high, T low) : IReals<DoubleDoubleLanes<T>>
    where T : unmanaged, ILanes<T>
{
    public readonly T High = high,
        Low = low;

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
        return Normalized(product, Rest(a, b, product));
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
        return Sum(product, c.High, Rest(a, b, product) + c.Low);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Rest(DoubleDoubleLanes<T> a, DoubleDoubleLanes<T> b, T product) =>
        T.MultiplyAdd(a.High, b.Low, T.MultiplyAdd(a.Low, b.High, T.ProductError(a.High, b.High, product)));

    // Knuth's two-sum recovers the rounding error of a + b exactly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDoubleLanes<T> Sum(T a, T b, T low)
    {
        T sum = a + b,
            part = sum - a;
        return Normalized(sum, low + (a - (sum - part) + (b - part)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDoubleLanes<T> Normalized(T high, T low)
    {
        T sum = high + low;
        return new(sum, low - (sum - high));
    }
}
