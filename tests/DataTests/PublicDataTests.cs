using System.Globalization;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

/// <summary>Tests on other people's public data, which is read in place from ../shared/data.</summary>
public sealed class PublicDataTests : IDisposable
{
    private static readonly string Data = Path.GetFullPath(Path.Join(Sandbox.Repository, "../shared/data")),
        Iris = Path.Join(Data, "iris.csv");
    private readonly Sandbox box = new();
    private readonly double[][] flowers =
    [
        .. File.ReadLines(Iris)
            .Skip(1)
            .Select(line =>
                line.Split(',')[..4].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
            ),
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void IrisComesBackThroughTheFormulaAndTheGeneratedKernel(int rank)
    {
        box.Run($"design -t 4 -k {rank} -d 4 --method solve -o @s.json").Expect(0);
        box.Run("measure --sensors @s.json -t 4 -o @m.json", Iris).Expect(0, "left out the labels in 'species'");
        Assert.Equal("", box.Run("fuse @m.json --method formula -o @f.json").Expect(0).Error);
        box.Run("moments -t 4 -o @d.json", Iris).Expect(0);
        Assert.All(["f.json", "d.json"], file => Direct.AssertMoments(flowers, MomentFile.Read(box[file])));

        var (sensors, fused) = (SensorFile.Read(box["s.json"]), new double[69]);
        new CompiledKernel(box.Run($"generate -t 4 -k {rank} -d 4").Output).Method<GeneralFuse>()(
            sensors.ToMatrixArray(),
            sensors.NormalizedWeights(),
            Direct.Measure(flowers, sensors, 4),
            fused
        );
        Direct.AssertClose(Direct.Raw(flowers, 4), fused);
    }

    [Fact]
    public void IrisHasTheSameMomentsHoweverItIsSaved()
    {
        var forms = SavedForms.Of(File.ReadAllText(Iris));
        forms["npy"] = SavedForms.NumPy(
            "<f8",
            false,
            "(150, 4)",
            flowers.SelectMany(flower => flower).SelectMany(BitConverter.GetBytes)
        );
        forms["npy by columns"] = SavedForms.NumPy(
            ">f8",
            true,
            "(150, 4)",
            Enumerable.Range(0, 600).SelectMany(i => BitConverter.GetBytes(flowers[i % 150][i / 150]).Reverse()),
            3
        );
        string expected = box.Json("moments -t 4", Iris).GetProperty("central").GetRawText();
        Assert.All(forms, form =>
            Assert.Equal(
                expected,
                box.Json("moments -t 4", box.Write("saved", form.Value)).GetProperty("central").GetRawText()
            )
        );
    }

    [Theory]
    [InlineData("des.3.12.5.txt", "-d 3", 2)]
    [InlineData("des.3.24.7.txt", "-k 1 -d 3", 3)]
    [InlineData("womersley-ss009-m00048.txt", "", 4)]
    [InlineData("13_lebedev.txt", "", 6)]
    [InlineData("lebedev_007.txt", "--angles", 3)]
    [InlineData("N009_M32_Ico.dat", "", 4)]
    [InlineData("grassc.3.1.3.txt", "-d 3", 1)]
    public void PublishedDesignsHaveTheirOrderAndPolishToFullPrecision(string name, string options, int order)
    {
        string path = Path.Join(Data, "designs", name);
        Assert.True(
            box.Json($"check -t {order} --tolerance 1e-8 {options}", path).GetProperty("isCubature").GetBoolean()
        );
        var next = box.Run($"check -t {order + 1} --tolerance 1e-8 --format json {options}", path).Json;
        Assert.Equal(
            (false, order),
            (next.GetProperty("isCubature").GetBoolean(), next.GetProperty("cubatureOrder").GetInt32())
        );
        box.Run($"design -t {order} --polish -o @p.json {options} --from", path).Expect(0);
        Assert.InRange(box.Json($"check @p.json -t {order}").GetProperty("epsilon").GetDouble(), 0, 1e-14);
    }

    [Fact]
    public void AnglesNeedTheirOptionAndRoundingIsRecognised()
    {
        box.Run("check -t 3", Path.Join(Data, "designs/lebedev_007.txt")).Expect(2, "--angles");
        Assert.Contains(
            "rounded cubature",
            box.Run("check -t 1 -d 3", Path.Join(Data, "designs/grassc.3.1.3.txt")).Expect(0).Output
        );
    }

    [Theory]
    [InlineData("13_lebedev.txt", 0, 6)]
    [InlineData("womersley-ss009-m00048.txt", 1, 4)]
    public void NegativeWeightsAndAMissingSensorStillFuseExactly(string name, int missing, int order)
    {
        box.Write("s.txt", string.Join('\n', File.ReadLines(Path.Join(Data, "designs", name)).Skip(missing)));
        box.Run($"measure --columns 1-3 --sensors @s.txt -t {order} -o @m.json", Iris).Expect(0);
        box.Run("fuse @m.json -o @f.json").Expect(0);
        Direct.AssertMoments([.. flowers.Select(flower => flower[..3])], MomentFile.Read(box["f.json"]));
        Assert.Equal(missing > 0, box.Run("fuse @m.json --method formula").Expect(0).Error.Contains("error bound is"));
    }

    public void Dispose() => box.Dispose();
}
