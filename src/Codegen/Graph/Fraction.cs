using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>A fraction in lowest terms that remembers its value in double-double, which is costly to find.</summary>
internal sealed class Fraction(Rational value) : IEquatable<Fraction>
{
    // Boxed, so that threads which share the fraction see either all of it or nothing.
    private object? precise;

    public Rational Value { get; } = value.Reduced();

    /// <summary>The value in double-double; infinite beyond the range of doubles.</summary>
    public DoubleDouble Precise
    {
        get
        {
            precise ??= ToDoubleDouble(Value);
            return (DoubleDouble)precise;
        }
    }

    public bool Equals(Fraction? other) =>
        other is not null && Value.Numerator == other.Value.Numerator && Value.Denominator == other.Value.Denominator;

    public override bool Equals(object? obj) => Equals(obj as Fraction);

    public override int GetHashCode() => HashCode.Combine(Value.Numerator, Value.Denominator);

    private static DoubleDouble ToDoubleDouble(Rational value)
    {
        double nearest = value.ToDouble();
        return double.IsFinite(nearest) ? DoubleDouble.From(value) : nearest;
    }
}
