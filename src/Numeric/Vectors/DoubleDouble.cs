using System.Runtime.CompilerServices;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>One number in double-double precision. <see cref="High"/> is its nearest double.</summary>
internal readonly record struct DoubleDouble(double High, double Low)
{
    private DoubleDoubleLanes<Lanes64> Lane => DoubleDoubleLanes<Lanes64>.All(High, Low);

    public static implicit operator DoubleDouble(double value) => new(value, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator +(DoubleDouble a, DoubleDouble b) => From(a.Lane + b.Lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator -(DoubleDouble a, DoubleDouble b) => From(a.Lane - b.Lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DoubleDouble operator *(DoubleDouble a, DoubleDouble b) => From(a.Lane * b.Lane);

    public static DoubleDouble operator /(DoubleDouble a, DoubleDouble b)
    {
        DoubleDouble first = a.High / b.High,
            rest = a - (first * b),
            second = rest.High / b.High;
        return first + second + ((rest - (second * b)).High / b.High);
    }

    public static DoubleDouble Sqrt(DoubleDouble a)
    {
        DoubleDouble root = Math.Sqrt(a.High);
        return root + ((a - (root * root)) / (2 * root.High));
    }

    public static DoubleDouble From(Rational value) =>
        value.ToDouble() is var high ? new(high, (value - Exact.FromDouble(high)).ToDouble()) : default;

    public static DoubleDouble Dot(ReadOnlySpan<DoubleDouble> a, ReadOnlySpan<DoubleDouble> b)
    {
        DoubleDoubleLanes<Lanes64> sum = default;
        for (int i = 0; i < a.Length; i++)
            sum = DoubleDoubleLanes<Lanes64>.MultiplyAdd(a[i].Lane, b[i].Lane, sum);
        return From(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static DoubleDouble From(DoubleDoubleLanes<Lanes64> lane) =>
        new(Lanes64.Sum(lane.High), Lanes64.Sum(lane.Low));
}
