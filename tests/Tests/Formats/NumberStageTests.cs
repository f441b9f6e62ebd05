using System.Globalization;
using CsCheck;
using Rationals;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

public sealed class NumberStageTests
{
    [Theory]
    [InlineData("1|-2.5|+.5|1.|1,5|1e-3|1.0D+00|\u22123|1 234,5|1'000|1,234.5|1.234,5", true, false)]
    [InlineData("|NaN|-inf|NA|n/a|None|-|?|#N/A|#DIV/0!", false, true)]
    [InlineData("oak|1e|1 2|1,23,4|2024-01-01|1/2|0x10|#1", false, false)]
    public void ACellIsANumberOrMissingOrText(string cells, bool isNumber, bool isMissing) =>
        Assert.All(cells.Split('|'), cell =>
        {
            Assert.Equal(isNumber, NumberSyntax.IsNumber(cell));
            Assert.Equal(isMissing, NumberSyntax.IsMissing(cell));
        });

    [Fact]
    public void EveryDoubleComesBackUnderEitherMark() =>
        Seeded.Check(Gen.Select(Gen.Double.Where(double.IsFinite), Gen.Char[".,"]), cases: 500, drawn =>
        {
            var (expected, mark) = drawn;
            var row = MemoryFile.RowOf(expected.ToString(CultureInfo.InvariantCulture).Replace('.', mark));
            Assert.True(new NumberReader(mark).TryRead(row, column: 0, out double value));
            Assert.Equal(expected, value);
        });

    [Theory]
    [InlineData("1.234", "", 1.234)]
    [InlineData("1,234", "2,5", 1.234)]
    [InlineData("1,234", "5,678.5", 1234)]
    [InlineData("1.234", "5.678,5", 1234)]
    public void AnotherCellSettlesTheMark(string cell, string observed, double expected)
    {
        var numbers = new NumberReader(givenMark: null);
        numbers.Observe(observed);
        Assert.True(numbers.TryRead(MemoryFile.RowOf(cell), column: 0, out double value));
        Assert.Equal(expected, value);
    }

    [Theory]
    [InlineData("1,234", "", "is ambiguous")]
    [InlineData("1,234", "2.5", "is ambiguous")]
    [InlineData("1,5", "2.5", "has another decimal mark")]
    public void AMarkInDoubtIsRefused(string cell, string observed, string message)
    {
        var numbers = new NumberReader(givenMark: null);
        numbers.Observe(observed);
        var refusal = Assert.Throws<InputException>(() => numbers.TryRead(MemoryFile.RowOf(cell), column: 0, out _));
        Assert.Contains(message, refusal.Message);
    }

    [Theory]
    [InlineData("0,1", 1, 10)]
    [InlineData("-2 / 6", -1, 3)]
    [InlineData("1,5/2e1", 3, 40)]
    public void FractionsAreExact(string cell, int numerator, int denominator)
    {
        var numbers = new NumberReader(givenMark: ',');
        var row = MemoryFile.RowOf(cell);
        Assert.Equal(new Rational(numerator, denominator), FractionCells.ReadExact(numbers, row, column: 0));
        Assert.Equal((double)numerator / denominator, FractionCells.ReadDouble(numbers, row, column: 0));
    }

    [Theory]
    [InlineData("1/0")]
    [InlineData("1/2/3")]
    [InlineData("1/")]
    [InlineData("1e999")]
    public void TheseHaveNoFiniteValue(string cell) =>
        Assert.Null(FractionCells.ReadDouble(new NumberReader(givenMark: '.'), MemoryFile.RowOf(cell), column: 0));
}
