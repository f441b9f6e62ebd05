using System.Globalization;
using System.Numerics;
using CsCheck;
using Rationals;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

public class ArithmeticTests
{
    private static readonly Gen<Polynomial> Small = Gen.Select(Gen.Int[1, 3], Gen.Int[1, 3])
        .SelectMany(
            (height, width) =>
                Gen.OneOf(Gen.Const(0), Gen.Int[-4, 4], Gen.Int[-1000, 1000])
                    .Array[height * width]
                    .Select(cells => new Polynomial(Array.ConvertAll(cells, cell => (BigInteger)cell), width))
        );

    private static readonly Gen<RationalFunction> Function = Gen.Select(Small, Small.Where(p => !p.IsZero))
        .Select((top, bottom) => RationalFunction.From(top) / RationalFunction.From(bottom));

    [Fact]
    public void RationalFunctionsFormAFieldAndStayInLowestTerms() =>
        Seeded.Check(Gen.Select(Function, Function, Function), 300, triple =>
        {
            var (a, b, c) = triple;
            var (left, right) = (a * (b + c), (a * b) + (a * c));
            Assert.Equal(left, right);
            Assert.Equal(left.GetHashCode(), right.GetHashCode());
            Assert.Equal(right, Parse(right.ToString()));
            Assert.Equal(right, right.Numerator / right.Denominator);
            if (!c.IsZero)
                Assert.Equal(a.Degrees(), (((a * c) + c - c) / c).Degrees());
        });

    [Fact]
    public void APlantedCommonFactorCancels() =>
        Seeded.Check(
            Gen.Select(Small, Small, Small).Where((a, b, c) => !a.IsZero && !b.IsZero && !c.IsZero),
            500,
            triple =>
            {
                var (a, b, common) = triple;
                var (hidden, plain) = (
                    RationalFunction.From(a * common * common) / RationalFunction.From(b * common * common),
                    RationalFunction.From(a) / RationalFunction.From(b)
                );
                Assert.Equal(plain.Degrees(), hidden.Degrees());
                Assert.NotNull(PolynomialGcd.Of(a * common, b * common).DivideExactly(common.PrimitivePart(out _)));
            }
        );

    [Fact]
    public void LargeProductsAgreeWithTheirValues()
    {
        var random = new Random(1);
        Polynomial Large(int side, int bytes) =>
            new(
                [
                    .. Enumerable
                        .Range(0, side * side)
                        .Select(_ => new BigInteger(random.GetItems<byte>([0, 1, 127, 128, 255], bytes))),
                ],
                side
            );
        foreach (
            var (a, b) in new[]
            {
                (Large(30, 40), Large(7, 9)),
                (Large(12, 1), Large(12, 2)),
                (Large(40, 50), Large(34, 50)),
            }
        )
        {
            Assert.Equal(
                a.Substitute(-7, 1001)[0, 0] * b.Substitute(-7, 1001)[0, 0],
                (a * b).Substitute(-7, 1001)[0, 0]
            );
        }
    }

    [Fact]
    public void EqualValuesHaveEqualHashesAndText()
    {
        var p = ((K * K) + D) / (D - 1);
        (RationalFunction, RationalFunction)[] pairs =
        [
            (p - p, 0),
            (new Rational(2, 4), new Rational(1, 2)),
            ((D * D) - (K * K), (D - K) * (D + K)),
            ((K * K) - 1, (K + 1) * (K - 1)),
        ];
        Assert.All(pairs, pair =>
            Assert.Equal(
                (pair.Item1, pair.Item1.GetHashCode(), pair.Item1.ToString()),
                (pair.Item2, pair.Item2.GetHashCode(), pair.Item2.ToString())
            )
        );
        Assert.NotEqual(p, p + 1);
        Assert.Throws<DivideByZeroException>(() => p.Substitute(1, 1));
    }

    [Fact]
    public void ConversionToDoubleRoundsAsTheParserDoes() =>
        Seeded.Check(Gen.Select(Gen.Long, Gen.Int[-345, 310]), 3000, pair =>
        {
            string text = string.Create(CultureInfo.InvariantCulture, $"{pair.Item1}e{pair.Item2}");
            Assert.True(Exact.TryParse(text, out var value));
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value.ToDouble());
        });

    [Fact]
    public void TiesRoundToEven()
    {
        Assert.Equal(9007199254740992.0, Fraction((1L << 53) + 1, 1).ToDouble());
        Assert.Equal(9007199254740996.0, Fraction((1L << 53) + 3, 1).ToDouble());
        Assert.Equal(0, new Rational(1, BigInteger.One << 1075).ToDouble());
        Assert.Equal(double.Epsilon, new Rational(3, BigInteger.One << 1076).ToDouble());
    }

    [Fact]
    public void IntegersOfEveryLengthPrintTheirDigits() =>
        Assert.All(Enumerable.Range(1, 330), digits =>
            Assert.All([BigInteger.Pow(10, digits), BigInteger.Pow(7, digits)], value =>
                Assert.Equal(value.ToString(CultureInfo.InvariantCulture) + "*k", (K * value).ToString())
            )
        );

    [Fact]
    public void PartitionsAreSortedCountedAndChecked()
    {
        Assert.Equal("(2,1)", Partition.Parse("1,2").ToString());
        Assert.Equal(new Partition(2), Partition.Parse("2,0"));
        Assert.Equal(0, Partition.Parse("").Length);
        Assert.Contains("'-1'", Assert.Throws<InputException>(() => Partition.Parse("-1")).Message);
        Assert.Equal(5604, Partition.All(30).Count);
        Assert.Equal(
            Rational.One,
            Exact.Sum(Partition.All(9).Select(partition => new Rational(1, partition.CentralizerOrder)))
        );
    }
}
