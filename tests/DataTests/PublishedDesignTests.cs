using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

public sealed class PublishedDesignTests : IDisposable
{
    private readonly Sandbox box = new();

    /// <summary>The file, the options that it needs to be read, and its order as a cubature of lines.</summary>
    public static TheoryData<string, string, int> Designs { get; } =
        new()
        {
            { "des.3.12.5.txt", "-d 3", 2 },
            { "des.3.24.7.txt", "-k 1 -d 3", 3 },
            { "womersley-ss009-m00048.txt", "", 4 },
            { "13_lebedev.txt", "", 6 },
            { "lebedev_007.txt", "--angles", 3 },
            { "N009_M32_Ico.dat", "", 4 },
            { "grassc.3.1.3.txt", "-d 3", 1 },
        };

    [Theory]
    [MemberData(nameof(Designs))]
    public void ADesignHasItsOrderAndNoHigherOne(string name, string options, int order)
    {
        string path = PublicData.Design(name);
        var atOrder = box.Json($"check -t {order} --tolerance 1e-8 {options}", path);
        Assert.True(atOrder.GetProperty("isCubature").GetBoolean());

        var above = box.Run($"check -t {order + 1} --tolerance 1e-8 --format json {options}", path).Json;
        Assert.False(above.GetProperty("isCubature").GetBoolean());
        Assert.Equal(order, above.GetProperty("cubatureOrder").GetInt32());
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void ADesignPolishesToFullPrecision(string name, string options, int order)
    {
        box.Run($"design -t {order} --polish -o @p.json {options} --from", PublicData.Design(name)).Expect(0);
        double epsilon = box.Json($"check @p.json -t {order}").GetProperty("epsilon").GetDouble();
        Assert.InRange(epsilon, 0, 1e-14);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public void ItsRoundedOrderNeedsNoTolerance(string name, string options, int order)
    {
        var above = box.Run($"check -t {order + 1} --format json {options}", PublicData.Design(name)).Json;
        Assert.Equal(order, above.GetProperty("roundedOrder").GetInt32());
    }

    [Fact]
    public void AnglesNeedTheirOption() =>
        box.Run("check -t 3", PublicData.Design("lebedev_007.txt")).Expect(2, "--angles");

    [Fact]
    public void RoundingIsRecognised()
    {
        var check = box.Run("check -t 1 -d 3", PublicData.Design("grassc.3.1.3.txt")).Expect(0);
        Assert.Contains("rounded cubature", check.Output);
    }

    [Theory]
    [InlineData("13_lebedev.txt", 0, 6)]
    [InlineData("womersley-ss009-m00048.txt", 1, 4)]
    public void NegativeWeightsAndAMissingSensorStillFuseExactly(string name, int missing, int order)
    {
        box.Write("s.txt", string.Join('\n', File.ReadLines(PublicData.Design(name)).Skip(missing)));
        box.Run($"measure --columns 1-3 --sensors @s.txt -t {order} -o @m.json", PublicData.Iris).Expect(0);
        box.Run("fuse @m.json -o @f.json").Expect(0);
        Direct.AssertMoments(PublicData.Flowers(columns: 3), MomentFile.Read(box["f.json"]));

        // Only the missing sensor makes the closed formula inexact.
        var byFormula = box.Run("fuse @m.json --method formula").Expect(0);
        Assert.Equal(missing > 0, byFormula.Error.Contains("error bound is"));
    }

    public void Dispose() => box.Dispose();
}
