using System.Text.Json;

namespace ZonalFusion.Tests;

public sealed class ExactCommandTests : IDisposable
{
    private readonly Sandbox box = new();

    public ExactCommandTests()
    {
        box.Write("lopsided.txt", "0 1\n0 0\n");
        box.Write("symmetric.txt", "0.1,1/2\n1/2,-2\n");
    }

    [Fact]
    public void TraceMomentsHaveTheKnownCoefficients()
    {
        Assert.Equal(["1/6", "1/8", "1/48"], Coefficients(box.Json("trace-moment -t 3 -k 1 -d 2")));
        Assert.Equal(["1/12", "1/24", "1/48"], Coefficients(box.Json("trace-moment -t 3 -k 1 -d 2 --mixed")));
    }

    [Fact]
    public void ZonalPolynomialsHaveTheKnownCoefficients()
    {
        var ofThree = box.Json("zonal 1,2 --basis monomial").GetProperty("polynomials")[0];
        var ofNothing = box.Json("zonal", "").GetProperty("polynomials")[0];
        Assert.Equal(["12/5", "18/5"], Coefficients(ofThree));
        Assert.Equal(["1"], Coefficients(ofNothing));
    }

    [Fact]
    public void TheConstantBStartsAtOrderTwo()
    {
        Assert.Equal("3*d^2*(d - k)/(k^2*(d*k + d + 2*k - 4))", box.Json("derive -t 3").GetProperty("B").GetString());
        Assert.False(box.Json("derive -t 1").TryGetProperty("B", out _));
    }

    [Theory]
    [InlineData("0 1\n0 0\n")]
    [InlineData("[[0,1],[0,0]]")]
    [InlineData("0;1,0\n0/3;0\n")]
    public void ATraceMomentTakesTheSymmetricPart(string matrix)
    {
        box.Write("m.txt", matrix);
        var outcome = box.Run("trace-moment -t 2 -k 1 -d 2 --format json --matrix @m.txt").Expect(0, "not symmetric");
        Assert.Equal("1/8", Value(outcome.Json));
    }

    [Fact]
    public void AZonalPolynomialNeedsASymmetricMatrix()
    {
        box.Run("zonal 2 --matrix @lopsided.txt")
            .Expect(2, "lopsided.txt: the matrix is not symmetric: row 1, column 2");
        Assert.Equal("-3/5", Value(box.Json("zonal 1,1 --matrix @symmetric.txt")));
    }

    [Fact]
    public void AMixedMomentTakesOneMatrixForEachOrder()
    {
        const string Matrices = "--matrix @lopsided.txt --matrix @symmetric.txt";
        Assert.Equal("1/8", Value(box.Json($"trace-moment -k 1 {Matrices}")));
        box.Run($"trace-moment -t 3 -k 1 {Matrices}").Expect(2, "one matrix or 3");
    }

    public void Dispose() => box.Dispose();

    private static string? Value(JsonElement json) => json.GetProperty("value").GetString();

    private static IEnumerable<string> Coefficients(JsonElement json) =>
        json.GetProperty("terms").EnumerateArray().Select(term => term.GetProperty("coefficient").GetString()!);
}
