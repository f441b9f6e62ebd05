using System.Numerics;
using CsCheck;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.PolynomialGenerators;

namespace ZonalFusion.Tests;

public class PolynomialTests
{
    [Theory]
    [InlineData(3, 20, 2, 5)] // Term by term.
    [InlineData(30, 40, 7, 9)] // Digits of three bytes.
    [InlineData(12, 1, 12, 2)] // A single digit.
    [InlineData(40, 50, 34, 50)] // Digits of two bytes.
    public void TheValueOfAProductIsTheProductOfTheValues(int leftSide, int leftBytes, int rightSide, int rightBytes)
    {
        var pairs = Gen.Select(Large(leftSide, leftBytes), Large(rightSide, rightBytes));
        Seeded.Check(pairs, cases: 1, pair =>
        {
            var (left, right) = pair;
            Assert.Equal(ValueOf(left) * ValueOf(right), ValueOf(left * right));
        });
    }

    [Fact]
    public void DivisionUndoesAProductAndSeesARemainder()
    {
        var divisors = NonZero.Where(divisor => !divisor.IsConstant);
        Seeded.Check(Gen.Select(Small, divisors), cases: 300, pair =>
        {
            var (quotient, divisor) = pair;
            var product = quotient * divisor;
            Assert.Equal(quotient, product.DivideExactly(divisor));
            Assert.Null((product + Polynomial.One).DivideExactly(divisor));
        });
    }

    [Fact]
    public void TheGcdHoldsAPlantedFactorAndDividesBoth()
    {
        Seeded.Check(Gen.Select(NonZero, NonZero, NonZero), cases: 500, triple =>
        {
            var (a, b, planted) = triple;
            var gcd = PolynomialGcd.Of(a * planted, b * planted);
            Assert.NotNull(gcd.DivideExactly(planted.PrimitivePart(out _)));
            Assert.NotNull((a * planted).DivideExactly(gcd));
            Assert.NotNull((b * planted).DivideExactly(gcd));
        });
    }

    private static BigInteger ValueOf(Polynomial polynomial) => polynomial.Substitute(rank: -7, dim: 1001)[0, 0];
}
