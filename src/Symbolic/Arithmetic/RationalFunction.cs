using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>An immutable quotient of polynomials in the rank k and the dimension d, always in lowest terms.</summary>
public sealed class RationalFunction : IEquatable<RationalFunction>
{
    private readonly Factor[] factors;

    private RationalFunction(Rational scale, Factor[] coprime)
    {
        Scale = scale.Reduced();
        factors = Scale.IsZero ? [] : coprime;
    }

    /// <summary>The rank k as a symbol.</summary>
    public static RationalFunction K { get; } = new(Rational.One, [new Factor(Polynomial.Linear(0, 1, 0), 1)]);

    /// <summary>The dimension d as a symbol.</summary>
    public static RationalFunction D { get; } = new(Rational.One, [new Factor(Polynomial.Linear(1, 0, 0), 1)]);

    /// <summary>Whether this is the zero function.</summary>
    public bool IsZero => Scale.IsZero;

    /// <summary>Whether this depends on neither k nor d.</summary>
    public bool IsConstant => factors.Length == 0;

    /// <summary>The numerator, a polynomial with integer coefficients.</summary>
    public RationalFunction Numerator => new(new Rational(Scale.Numerator), [.. factors.Where(f => f.Exponent > 0)]);

    /// <summary>The denominator, a polynomial with integer coefficients of which the leading one is positive.</summary>
    public RationalFunction Denominator => Pow(this, IsZero ? 0 : -1).Numerator * (Scale.Sign < 0 ? -1 : 1);

    internal Rational Scale { get; }

    internal IReadOnlyList<Factor> Factors => factors;

    /// <summary>A constant.</summary>
    public static implicit operator RationalFunction(Rational value) => new(value, []);

    /// <summary>A constant.</summary>
    public static implicit operator RationalFunction(BigInteger value) => new(new Rational(value), []);

    /// <summary>A constant.</summary>
    public static implicit operator RationalFunction(long value) => (BigInteger)value;

    /// <summary>The sum.</summary>
    public static RationalFunction operator +(RationalFunction left, RationalFunction right) => Add(left, right, null);

    /// <summary>The difference.</summary>
    public static RationalFunction operator -(RationalFunction left, RationalFunction right) => Add(left, -right, null);

    /// <summary>The negative.</summary>
    public static RationalFunction operator -(RationalFunction value) => new(-value.Scale, value.factors);

    /// <summary>The product.</summary>
    public static RationalFunction operator *(RationalFunction left, RationalFunction right)
    {
        if (left.IsConstant || right.IsConstant)
            return new(left.Scale * right.Scale, left.IsConstant ? right.factors : left.factors);
        var product = new FactorList(left.factors);
        foreach (var (polynomial, exponent) in right.factors)
            product.Multiply(polynomial, exponent);
        return new(left.Scale * right.Scale, product.ToArray());
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is the zero function.</exception>
    public static RationalFunction operator /(RationalFunction left, RationalFunction right) => left * Pow(right, -1);

    /// <summary>Whether the two are the same function.</summary>
    public static bool operator ==(RationalFunction? left, RationalFunction? right) =>
        left?.Equals(right) ?? right is null;

    /// <summary>Whether the two are different functions.</summary>
    public static bool operator !=(RationalFunction? left, RationalFunction? right) => !(left == right);

    /// <summary>An integer power.</summary>
    public static RationalFunction Pow(RationalFunction value, int exponent) =>
        exponent == 0
            ? 1
            : new RationalFunction(
                Exact.Power(value.Scale, exponent),
                Array.ConvertAll(value.factors, f => f with { Exponent = checked(f.Exponent * exponent) })
            );

    /// <summary>Puts in numbers for k, d or both; null leaves a symbol.</summary>
    /// <exception cref="DivideByZeroException">The denominator vanishes there.</exception>
    public RationalFunction Substitute(int? rank, int? dim) =>
        factors.Aggregate((RationalFunction)Scale, (product, f) =>
            product * Pow(From(f.Base.Substitute(rank, dim)), f.Exponent)
        );

    /// <summary>The exact value of a constant.</summary>
    /// <exception cref="InvalidOperationException">The function still depends on k or d.</exception>
    public Rational ToRational() =>
        IsConstant
            ? Scale
            : throw new InvalidOperationException("The value depends on k or d; substitute numbers first.");

    /// <summary>The factored form, in the syntax that AngouriMath, SymPy, Sage and Mathematica share.</summary>
    public override string ToString() => ToString(Notation.Text);

    /// <summary>The factored form in a notation.</summary>
    public string ToString(Notation notation) => ExpressionPrinter.For(notation).Print(this);

    /// <inheritdoc/>
    public bool Equals(RationalFunction? other) => other is not null && Scale == other.Scale && (this - other).IsZero;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var (top, bottom) = Degrees();
        return HashCode.Combine(Scale.Numerator, Scale.Denominator, top, bottom);
    }

    /// <summary>The polynomial times a scale and times factors that are coprime among themselves.</summary>
    internal static RationalFunction From(
        Polynomial polynomial,
        Rational? scale = null,
        IEnumerable<Factor>? coprime = null
    )
    {
        var primitive = polynomial.PrimitivePart(out var content);
        var product = new FactorList(coprime ?? []);
        if (!primitive.IsConstant)
            product.Split(primitive, 1);
        return new(new Rational(content) * (scale ?? Rational.One), product.ToArray());
    }

    internal static RationalFunction Sum(IEnumerable<RationalFunction> terms, ProductCache? cache = null) =>
        terms.Aggregate((RationalFunction)0, (sum, term) => Add(sum, term, cache));

    /// <summary>The degrees in k and in d of the numerator and of the denominator.</summary>
    internal ((int K, int D) Top, (int K, int D) Bottom) Degrees()
    {
        (int, int) Of(int sign) =>
            (
                factors.Sum(f => Math.Max(0, sign * f.Exponent) * f.Base.DegreeK),
                factors.Sum(f => Math.Max(0, sign * f.Exponent) * f.Base.DegreeD)
            );
        return (Of(1), Of(-1));
    }

    // Takes out what the two terms have in common, denominators included, and adds the polynomials that are left.
    private static RationalFunction Add(RationalFunction left, RationalFunction right, ProductCache? cache)
    {
        if (left.IsZero || right.IsZero)
            return left.IsZero ? right : left;
        if (left.IsConstant && right.IsConstant)
            return left.Scale + right.Scale;

        List<Factor> leftRest = [],
            rightRest = [],
            common = [];
        foreach (var polynomial in left.factors.Select(f => f.Base).Union(right.factors.Select(f => f.Base)))
        {
            int a = left.ExponentOf(polynomial),
                b = right.ExponentOf(polynomial),
                least = Math.Min(a, b);
            leftRest.Add(new Factor(polynomial, a - least));
            rightRest.Add(new Factor(polynomial, b - least));
            if (least != 0)
                common.Add(new Factor(polynomial, least));
        }

        var product = new FactorList(common.Where(f => left.ExponentOf(f.Base) != 0));
        foreach (var (polynomial, exponent) in common.Where(f => left.ExponentOf(f.Base) == 0))
            product.Multiply(polynomial, exponent);
        var ratio = (left.Scale / right.Scale).Reduced();
        var sum =
            ProductCache.Expand(ratio.Numerator, leftRest, cache)
            + ProductCache.Expand(ratio.Denominator, rightRest, cache);
        return From(sum, right.Scale / new Rational(ratio.Denominator), product.ToArray());
    }

    private int ExponentOf(Polynomial polynomial) => Array.Find(factors, f => f.Base.Equals(polynomial))?.Exponent ?? 0;
}
