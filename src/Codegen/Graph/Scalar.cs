using System.Globalization;
using System.Numerics;
using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>
/// A constant of a kernel. It is an exact fraction, unless it depends on sensors whose entries are no simple fractions:
/// those would give numerators of millions of digits, so it is then carried in double-double. Either way it is rounded once, when printed.
/// </summary>
internal readonly record struct Scalar
{
    private const int LongestFraction = 4096;
    private readonly Fraction? exact;
    private readonly DoubleDouble approximate;

    private Scalar(Fraction? exact, DoubleDouble approximate) => (this.exact, this.approximate) = (exact, approximate);

    public static Scalar One { get; } = Of(Rational.One);

    public bool IsZero => exact is null && approximate.High == 0;

    public bool IsNegative => exact is null ? approximate.High < 0 : exact.Value.Sign < 0;

    public Scalar Size => IsNegative ? -this : this;

    public double Rounded => Precise.High;

    /// <summary>The fraction, unless it is not known or is what the literal says anyway.</summary>
    public string? Comment =>
        exact is { Value: var value } && !(value.Denominator.IsOne && BigInteger.Abs(value.Numerator) < 1L << 53)
            ? value.ToText()
            : null;

    private DoubleDouble Precise => exact?.Precise ?? approximate;

    public static Scalar operator +(Scalar a, Scalar b) =>
        a.IsZero ? b
        : b.IsZero ? a
        : a.exact is null || b.exact is null ? new(null, a.Precise + b.Precise)
        : Bounded(a.exact.Value + b.exact.Value);

    public static Scalar operator -(Scalar a) =>
        a.exact is null ? new(null, new(-a.approximate.High, -a.approximate.Low)) : Of(-a.exact.Value);

    public static Scalar operator -(Scalar a, Scalar b) => a + -b;

    public static Scalar operator *(Scalar a, Scalar b) =>
        a.IsZero || b.IsZero ? default
        : a == One ? b
        : b == One ? a
        : a.exact is null || b.exact is null ? new(null, a.Precise * b.Precise)
        : Bounded(a.exact.Value * b.exact.Value);

    public static Scalar operator /(Scalar a, Scalar b) =>
        a.IsZero ? default
        : a.exact is null || b.exact is null ? new(null, a.Precise / b.Precise)
        : Bounded(a.exact.Value / b.exact.Value);

    public static Scalar Of(Rational value) => value.IsZero ? default : new(new Fraction(value.Reduced()), default);

    public static Scalar Of(double value, bool exact) => exact ? Of(Exact.FromDouble(value)) : new(null, value);

    /// <summary>The nearest double as C# source, with a point, in every culture.</summary>
    public string Literal()
    {
        if (!double.IsFinite(Rounded))
        {
            throw new InputException(
                "a constant of the kernel is beyond the range of doubles; rescale the sensors or lower the order"
            );
        }

        string text = (Rounded + 0.0).ToString("R", CultureInfo.InvariantCulture);
        return text.Contains('.') ? text : text.Insert(text.Contains('E') ? text.IndexOf('E') : text.Length, ".0");
    }

    /// <summary>Zero in place of what is only the rounding of double-double beside a number of this size.</summary>
    public Scalar Denoised(double beside) =>
        exact is null && Math.Abs(approximate.High) < 1e-22 * beside ? default : this;

    private static Scalar Bounded(Rational value) =>
        Of(value) is var result && result.exact?.Value.Denominator.GetBitLength() > LongestFraction
            ? new(null, result.Precise)
            : result;

    private sealed class Fraction(Rational value) : IEquatable<Fraction>
    {
        private object? precise;

        public Rational Value => value;

        public DoubleDouble Precise =>
            (DoubleDouble)(
                precise ??= double.IsFinite(value.ToDouble())
                    ? DoubleDouble.From(value)
                    : (DoubleDouble)value.ToDouble()
            );

        public bool Equals(Fraction? other) =>
            other is not null
            && value.Numerator == other.Value.Numerator
            && value.Denominator == other.Value.Denominator;

        public override bool Equals(object? obj) => Equals(obj as Fraction);

        public override int GetHashCode() => HashCode.Combine(value.Numerator, value.Denominator);
    }
}
