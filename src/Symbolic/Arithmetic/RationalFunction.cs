using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>An immutable quotient of polynomials in the rank k and the dimension d, always in lowest terms.</summary>
public sealed class RationalFunction : IEquatable<RationalFunction>
{
    // The value is Scale times these, which are pairwise coprime but need not be irreducible.
    private readonly Factor[] factors;

    private RationalFunction(Rational scale, Factor[] coprime)
    {
        Scale = scale.Reduced();
        factors = Scale.IsZero ? [] : coprime;
    }

    /// <summary>The rank k as a symbol.</summary>
    public static RationalFunction K { get; } = new(Rational.One, [new Factor(Polynomial.K, Exponent: 1)]);

    /// <summary>The dimension d as a symbol.</summary>
    public static RationalFunction D { get; } = new(Rational.One, [new Factor(Polynomial.D, Exponent: 1)]);

    /// <summary>Whether this is the zero function.</summary>
    public bool IsZero => Scale.IsZero;

    /// <summary>Whether this depends on neither k nor d.</summary>
    public bool IsConstant => factors.Length == 0;

    /// <summary>The numerator, a polynomial with integer coefficients.</summary>
    public RationalFunction Numerator => new(new Rational(Scale.Numerator), NumeratorFactors());

    /// <summary>The denominator, a polynomial with integer coefficients of which the leading one is positive.</summary>
    public RationalFunction Denominator => new(new Rational(Scale.Denominator), DenominatorFactors());

    internal Rational Scale { get; }

    internal IReadOnlyList<Factor> Factors => factors;

    internal bool IsInteger => IsConstant && Scale.Denominator.IsOne;

    /// <summary>A constant.</summary>
    public static implicit operator RationalFunction(Rational value) => new(value, []);

    /// <summary>A constant.</summary>
    public static implicit operator RationalFunction(BigInteger value) => new(new Rational(value), []);

    /// <summary>A constant.</summary>
    public static implicit operator RationalFunction(long value) => (BigInteger)value;

    /// <summary>The sum.</summary>
    public static RationalFunction operator +(RationalFunction left, RationalFunction right) =>
        Add(left, right, cache: null);

    /// <summary>The difference.</summary>
    public static RationalFunction operator -(RationalFunction left, RationalFunction right) => left + -right;

    /// <summary>The negative.</summary>
    public static RationalFunction operator -(RationalFunction value) => new(-value.Scale, value.factors);

    /// <summary>The product.</summary>
    public static RationalFunction operator *(RationalFunction left, RationalFunction right)
    {
        var scale = left.Scale * right.Scale;
        if (left.IsConstant)
            return new(scale, right.factors);
        if (right.IsConstant)
            return new(scale, left.factors);

        var product = new FactorList(left.factors);
        foreach (var (polynomial, exponent) in right.factors)
            product.Multiply(polynomial, exponent);
        return new(scale, product.ToArray());
    }

    /// <summary>The quotient.</summary>
    /// <exception cref="DivideByZeroException">The divisor is the zero function.</exception>
    public static RationalFunction operator /(RationalFunction left, RationalFunction right) => left * Pow(right, -1);

    /// <summary>Whether the two are the same function.</summary>
    public static bool operator ==(RationalFunction? left, RationalFunction? right) =>
        left is null ? right is null : left.Equals(right);

    /// <summary>Whether the two are different functions.</summary>
    public static bool operator !=(RationalFunction? left, RationalFunction? right) => !(left == right);

    /// <summary>An integer power.</summary>
    /// <exception cref="InputException">The result would be too large to hold.</exception>
    public static RationalFunction Pow(RationalFunction value, int exponent)
    {
        if (exponent == 0)
            return 1;
        value.RequireRoomForPower(exponent);
        var scale = Exact.Power(value.Scale, exponent);
        Factor Raise(Factor factor) => factor with { Exponent = factor.Exponent * exponent };
        return new(scale, Array.ConvertAll(value.factors, Raise));
    }

    /// <summary>Puts in numbers for k, d or both; null leaves a symbol.</summary>
    /// <exception cref="DivideByZeroException">The denominator vanishes there.</exception>
    public RationalFunction Substitute(int? rank, int? dim)
    {
        RationalFunction product = Scale;
        foreach (var (polynomial, exponent) in factors)
            product *= Pow(From(polynomial.Substitute(rank, dim)), exponent);
        return product;
    }

    /// <summary>The exact value of a constant.</summary>
    /// <exception cref="InvalidOperationException">The function still depends on k or d.</exception>
    public Rational ToRational()
    {
        if (!IsConstant)
            throw new InvalidOperationException("The value depends on k or d; substitute numbers first.");
        return Scale;
    }

    /// <summary>The factored form, in the syntax that AngouriMath, SymPy, Sage and Mathematica share.</summary>
    public override string ToString() => ToString(Notation.Text);

    /// <summary>The factored form in a notation.</summary>
    public string ToString(Notation notation) => ExpressionPrinter.For(notation).Print(this);

    /// <inheritdoc/>
    public bool Equals(RationalFunction? other)
    {
        // Equal functions may be split into different factors, so only their difference tells.
        return other is not null && Scale == other.Scale && (this - other).IsZero;
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as RationalFunction);

    /// <inheritdoc/>
    public override int GetHashCode() =>
        HashCode.Combine(Scale.Numerator, Scale.Denominator, NumeratorDegrees(), DenominatorDegrees());

    internal static RationalFunction From(Polynomial polynomial) => From(polynomial, Rational.One, []);

    /// <summary>The polynomial times a scale and times factors that are coprime among themselves.</summary>
    internal static RationalFunction From(Polynomial polynomial, Rational scale, IEnumerable<Factor> coprime)
    {
        var primitive = polynomial.PrimitivePart(out var content);
        var product = new FactorList(coprime);
        if (!primitive.IsConstant)
            LinearFactorSearch.MultiplyInto(product, primitive);
        return new(new Rational(content) * scale, product.ToArray());
    }

    internal static RationalFunction Sum(IEnumerable<RationalFunction> terms, ProductCache? cache = null)
    {
        RationalFunction sum = 0;
        foreach (var term in terms)
            sum = Add(sum, term, cache);
        return sum;
    }

    internal Factor[] NumeratorFactors() => Array.FindAll(factors, factor => factor.Exponent > 0);

    /// <summary>The factors below the line, with positive exponents.</summary>
    internal Factor[] DenominatorFactors()
    {
        var below = Array.FindAll(factors, factor => factor.Exponent < 0);
        return Array.ConvertAll(below, factor => factor with { Exponent = -factor.Exponent });
    }

    internal (int K, int D) NumeratorDegrees() => Degrees(sign: 1);

    internal (int K, int D) DenominatorDegrees() => Degrees(sign: -1);

    /// <summary>Takes out what the two have in common, denominators included, and adds what is left.</summary>
    private static RationalFunction Add(RationalFunction left, RationalFunction right, ProductCache? cache)
    {
        if (left.IsZero)
            return right;
        if (right.IsZero)
            return left;
        if (left.IsConstant && right.IsConstant)
            return left.Scale + right.Scale;

        var split = new SharedFactors(left.factors, right.factors);
        var ratio = (left.Scale / right.Scale).Reduced();
        var leftRest = Factor.Expand(ratio.Numerator, split.LeftRest, cache);
        var rightRest = Factor.Expand(ratio.Denominator, split.RightRest, cache);
        return From(leftRest + rightRest, right.Scale / new Rational(ratio.Denominator), split.Shared);
    }

    /// <summary>The degrees of the product of the factors whose exponents have this sign.</summary>
    private (int K, int D) Degrees(int sign)
    {
        int degreeK = 0;
        int degreeD = 0;
        foreach (var (polynomial, exponent) in factors)
        {
            int power = Math.Max(0, sign * exponent);
            degreeK += power * polynomial.DegreeK;
            degreeD += power * polynomial.DegreeD;
        }

        return (degreeK, degreeD);
    }

    /// <summary>The factors' exponents are of the type int, and so is the number of bits in a BigInteger.</summary>
    private void RequireRoomForPower(int exponent)
    {
        double largest = Math.Max(
            1,
            BigInteger.Log(BigInteger.Max(BigInteger.Abs(Scale.Numerator), Scale.Denominator), 2)
        );
        foreach (var factor in factors)
            largest = Math.Max(largest, Math.Abs(factor.Exponent));
        if (largest * Math.Abs((double)exponent) > int.MaxValue)
            throw new InputException($"the power with the exponent {exponent} is too large");
    }
}
