using CsCheck;
using Rationals;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class DoubleDoubleTests
{
    /// <summary>Of either sign and never zero, with all the digits of both parts in use.</summary>
    internal static readonly Gen<DoubleDouble> Numbers = Gen.Select(
        Gen.Long[1L << 52, (1L << 53) - 1],
        Generate.Reals(1),
        Gen.Int[-90, -20],
        Gen.OneOfConst(1, -1),
        (high, low, exponent, sign) =>
            new DoubleDouble(sign * Math.ScaleB(high, exponent), Math.ScaleB(low[0], exponent - 2))
    );

    [Fact]
    public void ArithmeticAgreesWithFractions() => Seeded.Check(Gen.Select(Numbers, Numbers), cases: 200, pair =>
        {
            var (a, b) = pair;
            var (x, y) = (Fractions.Of(a), Fractions.Of(b));
            double terms = Math.Abs(a.High) + Math.Abs(b.High);
            AssertPrecise(x + y, a + b, terms);
            AssertPrecise(x - y, a - b, terms);
            AssertPrecise(x * y, a * b, a.High * b.High);
            AssertPrecise(x / y, a / b, a.High / b.High);
        });

    [Fact]
    public void SumsAndProductsOfTwoDoublesAreExact() => Seeded.Check(Gen.Select(Numbers, Numbers), cases: 100, pair =>
        {
            DoubleDouble a = pair.Item1.High;
            DoubleDouble b = pair.Item2.High;
            AssertPrecise(Fractions.Of(a) + Fractions.Of(b), a + b, size: 0);
            AssertPrecise(Fractions.Of(a) * Fractions.Of(b), a * b, size: 0);
        });

    [Fact]
    public void CancellationLeavesTheLowPart() =>
        Seeded.Check(Numbers, cases: 50, a => Assert.Equal(new DoubleDouble(a.Low, 0), a - a.High));

    [Fact]
    public void TheSquareOfARootIsTheNumber() => Seeded.Check(Numbers.Where(a => a.High > 0), cases: 100, a =>
        {
            var root = Fractions.Of(DoubleDouble.Sqrt(a));
            Assert.True(root > 0);
            Fractions.AssertPrecise(Fractions.Of(a), root * root, a.High);
        });

    [Fact]
    public void AFractionIsRoundedTwice() => Seeded.Check(Gen.Select(Gen.Int, Gen.Int.Positive), cases: 100, fraction =>
        {
            var (top, bottom) = fraction;
            var exact = new Rational(top, bottom);
            AssertPrecise(exact, DoubleDouble.From(exact), (double)top / bottom);
        });

    [Fact]
    public void TheDotProductAgreesWithFractions() =>
        Seeded.Check(Gen.Select(Numbers.Array[7], Numbers.Array[7]), cases: 40, pair =>
        {
            var (a, b) = pair;
            double terms = a.Zip(b, (x, y) => Math.Abs(x.High * y.High)).Sum();
            AssertPrecise(Fractions.Dot(a.Select(Fractions.Of), b.Select(Fractions.Of)), DoubleDouble.Dot(a, b), terms);
        });

    /// <summary>Also holds that the high part is the nearest double.</summary>
    internal static void AssertPrecise(Rational expected, DoubleDouble found, double size)
    {
        Fractions.AssertPrecise(expected, Fractions.Of(found), size);
        Assert.Equal(found.High, found.High + found.Low);
    }
}
