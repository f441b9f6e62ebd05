using System.Runtime.CompilerServices;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// One number in double-double precision: the unevaluated sum of <see cref="High"/>, its nearest double, and
/// <see cref="Low"/>. Sums and products are those of <see cref="DoubleDoubleLanes{T}"/> with a single lane.
/// </summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    private DoubleDoubleLanes<Lanes64> Lane => DoubleDoubleLanes<Lanes64>.All(High, Low);

    public static implicit operator DoubleDouble(double value) => new(value, Low: 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b) => FromLane(a.Lane + b.Lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => FromLane(a.Lane - b.Lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b) => FromLane(a.Lane * b.Lane);

    /// <summary>Long division with three digits, each a double.</summary>
    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble first = a.High / b.High;
        DoubleDouble remainder = a - (first * b);
        DoubleDouble second = remainder.High / b.High;
        remainder -= second * b;
        DoubleDouble third = remainder.High / b.High;
        return first + second + third;
    }

    /// <summary>The root of a positive number: one of Newton's steps doubles the digits of the plain one.</summary>
    public static DoubleDouble Sqrt(DoubleDouble a)
    {
        DoubleDouble root = Math.Sqrt(a.High);
        return root + ((a - (root * root)) / (2 * root.High));
    }

    public static DoubleDouble From(Rational value)
    {
        double high = value.ToDouble();
        Rational remainder = value - Exact.FromDouble(high);
        return new(high, remainder.ToDouble());
    }

    public static DoubleDouble Dot(ReadOnlySpan<DoubleDouble> a, ReadOnlySpan<DoubleDouble> b)
    {
        DoubleDoubleLanes<Lanes64> sum = default;
        for (int i = 0; i < a.Length; i++)
            sum = DoubleDoubleLanes<Lanes64>.MultiplyAdd(a[i].Lane, b[i].Lane, sum);
        return FromLane(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble FromLane(DoubleDoubleLanes<Lanes64> lane) =>
        new(Lanes64.Sum(lane.High), Lanes64.Sum(lane.Low));
}
