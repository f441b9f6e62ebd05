using System.Globalization;
using System.Numerics;
using CsCheck;
using Rationals;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;
using static ZonalFusion.Tests.PolynomialGenerators;

namespace ZonalFusion.Tests;

public class RationalFunctionTests
{
    [Fact]
    public void TheyFormAFieldAndStayInLowestTerms()
    {
        Seeded.Check(Gen.Select(Quotient, Quotient, Quotient), cases: 300, triple =>
        {
            var (a, b, c) = triple;
            var factored = a * (b + c);
            var expanded = (a * b) + (a * c);
            Assert.Equal(factored, expanded);
            Assert.Equal(factored.GetHashCode(), expanded.GetHashCode());
            Assert.Equal(expanded, Parse(expanded.ToString()));
            Assert.Equal(expanded, expanded.Numerator / expanded.Denominator);
            if (!c.IsZero)
                AssertSameDegrees(a, ((a * c) + c - c) / c);
        });
    }

    [Fact]
    public void APlantedCommonFactorCancels()
    {
        Seeded.Check(Gen.Select(NonZero, NonZero, NonZero), cases: 500, triple =>
        {
            var (top, bottom, planted) = triple;
            var square = planted * planted;
            var plain = RationalFunction.From(top) / RationalFunction.From(bottom);
            var hidden = RationalFunction.From(top * square) / RationalFunction.From(bottom * square);
            AssertSameDegrees(plain, hidden);
        });
    }

    [Fact]
    public void EqualValuesHaveEqualHashesAndText()
    {
        var value = ((K * K) + D) / (D - 1);
        AssertAlike(0, value - value);
        AssertAlike(new Rational(1, 2), new Rational(2, 4));
        AssertAlike((D - K) * (D + K), (D * D) - (K * K));
        AssertAlike((K + 1) * (K - 1), (K * K) - 1);
        Assert.NotEqual(value, value + 1);
    }

    [Fact]
    public void APoleCannotBeSubstituted() =>
        Assert.Throws<DivideByZeroException>(() => (((K * K) + D) / (D - 1)).Substitute(rank: 1, dim: 1));

    [Fact]
    public void IntegersOfEveryLengthPrintTheirDigits()
    {
        // 10^330 is longer than the integers that the printer formats itself.
        for (int exponent = 1; exponent <= 330; exponent++)
        {
            AssertPrintsDigits(BigInteger.Pow(10, exponent));
            AssertPrintsDigits(BigInteger.Pow(7, exponent));
        }
    }

    [Theory]
    [InlineData(Notation.Text, "-3*k^2*(d - k)/(2*d*(d + 2))")]
    [InlineData(Notation.Mathematica, "-3*k^2*(d - k)/(2*d*(d + 2))")]
    [InlineData(Notation.SymPy, "-3*k**2*(d - k)/(2*d*(d + 2))")]
    [InlineData(Notation.Latex, @"-\frac{3 k^{2} (d - k)}{2 d (d + 2)}")]
    public void EachNotationWritesTheFactoredForm(Notation notation, string expected)
    {
        var value = Parse("(3*k^3 - 3*d*k^2)/(2*d^2 + 4*d)");
        Assert.Equal(expected, value.ToString(notation));
    }

    private static void AssertSameDegrees(RationalFunction expected, RationalFunction actual)
    {
        Assert.Equal(expected.NumeratorDegrees(), actual.NumeratorDegrees());
        Assert.Equal(expected.DenominatorDegrees(), actual.DenominatorDegrees());
    }

    private static void AssertAlike(RationalFunction expected, RationalFunction actual)
    {
        Assert.Equal(expected, actual);
        Assert.Equal(expected.GetHashCode(), actual.GetHashCode());
        Assert.Equal(expected.ToString(), actual.ToString());
    }

    private static void AssertPrintsDigits(BigInteger value) =>
        Assert.Equal(value.ToString(CultureInfo.InvariantCulture) + "*k", (K * value).ToString());
}
