using Rationals;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

public sealed class ExactFileTests : IDisposable
{
    private static readonly Rational[] EntriesByRows = [new(1, 10), new(2), new(-1, 2), new(4)];

    private readonly Sandbox box = new();

    [Theory]
    [InlineData("0.1 2\n-1/2 4\n")]
    [InlineData("0,1;2\n-0,5;4\n")]
    [InlineData(",0,1\n0,0.1,2\n1,-0.5,4\n")]
    [InlineData("[[1/10, 2],\n [-1/2,\n 4]]")]
    [InlineData("{{1e-1, 2}, {-2/4, 4}}")]
    public void AMatrixReadsAlikeHoweverItWasTyped(string text) =>
        Assert.Equal(EntriesByRows, ExactFile.ReadMatrix(box.Write("m", text)).Cast<Rational>());

    [Fact]
    public void TheDoublesOfAnArrayAreTheirShortestDecimals()
    {
        double[] entries = [0.1, 2, -0.5, 4];
        byte[] file = SavedForms.NumPy("<f8", fortran: false, "(2, 2)", entries.SelectMany(BitConverter.GetBytes));
        Assert.Equal(EntriesByRows, ExactFile.ReadMatrix(box.Write("m", file)).Cast<Rational>());
    }

    [Theory]
    [InlineData("1 2 3\n4 5 6\n", "but it is 2 x 3")]
    [InlineData("1 2 3\n4 5\n7 8 9\n", "row 2, column 3: the row has 2 number(s)")]
    [InlineData("1 2\n3 1/0\n", "row 2, column 2: '1/0'")]
    public void OtherTablesAreRefused(string text, string message)
    {
        var refusal = Assert.Throws<InputException>(() => ExactFile.ReadMatrix(box.Write("m", text)));
        Assert.Contains(message, refusal.Message);
    }

    public void Dispose() => box.Dispose();
}
