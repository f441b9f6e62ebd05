using System.Globalization;
using System.Numerics;
using CsCheck;
using Rationals;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

public class ExactConversionTests
{
    [Fact]
    public void ConversionToDoubleRoundsAsTheParserDoes()
    {
        // The exponents reach past both ends of the doubles.
        Seeded.Check(Gen.Select(Gen.Long, Gen.Int[-345, 310]), cases: 3000, pair =>
        {
            var (mantissa, exponent) = pair;
            string text = string.Create(CultureInfo.InvariantCulture, $"{mantissa}e{exponent}");
            Assert.True(Exact.TryParse(text, out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value.ToDouble());
        });
    }

    [Fact]
    public void EveryFiniteDoubleComesBack()
    {
        var doubles = Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite);
        Seeded.Check(doubles, cases: 1000, value => Assert.Equal(value, Exact.FromDouble(value).ToDouble()));
    }

    [Fact]
    public void TiesRoundToEven()
    {
        Assert.Equal(9007199254740992.0, Fraction((1L << 53) + 1, 1).ToDouble());
        Assert.Equal(9007199254740996.0, Fraction((1L << 53) + 3, 1).ToDouble());
        Assert.Equal(0, new Rational(1, BigInteger.One << 1075).ToDouble());
        Assert.Equal(double.Epsilon, new Rational(3, BigInteger.One << 1076).ToDouble());
    }

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData(".-5")]
    [InlineData("1e")]
    [InlineData("1/0")]
    [InlineData("1e10000")]
    public void MalformedOrHugeNumbersAreRefused(string text) => Assert.False(Exact.TryParse(text, out _));
}
