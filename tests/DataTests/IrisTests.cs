using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class IrisTests : IDisposable
{
    private readonly Sandbox box = new();
    private readonly double[][] flowers = PublicData.Flowers(columns: 4);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void IrisComesBackThroughTheFormulaAndTheGeneratedKernel(int rank)
    {
        box.Run($"design -t 4 -k {rank} -d 4 --method solve -o @s.json").Expect(0);
        box.Run("measure --sensors @s.json -t 4 -o @m.json", PublicData.Iris)
            .Expect(0, "left out the labels in 'species'");
        var fusion = box.Run("fuse @m.json --method formula -o @f.json").Expect(0);
        Assert.Equal("", fusion.Error);
        Direct.AssertMoments(flowers, MomentFile.Read(box["f.json"]));

        var sensors = SensorFile.Read(box["s.json"]);
        var kernel = new CompiledKernel(box.Run($"generate -t 4 -k {rank} -d 4").Output);
        var fuse = kernel.Method<GeneralFuse>();
        double[][] expected = Direct.Raw(flowers, order: 4);
        var fused = new double[expected.Sum(order => order.Length)];
        fuse(sensors.ToMatrixArray(), sensors.NormalizedWeights(), Direct.Measure(flowers, sensors, order: 4), fused);
        Direct.AssertClose(expected, fused);
    }

    [Fact]
    public void TheMomentsOfIrisAreThoseOfTheDefinition()
    {
        box.Run("moments -t 4 -o @d.json", PublicData.Iris).Expect(0);
        Direct.AssertMoments(flowers, MomentFile.Read(box["d.json"]));
    }

    [Fact]
    public void PlanesThatEachSawTheirOwnFlowersGiveEstimatesAndSaySo()
    {
        var planes = SensorDesign.Random(order: 4, rank: 2, dim: 4, new() { Count = 30 });
        var measured = Lab.MeasureApart(flowers, planes, order: 4, count: 200, seed: 1);
        AtomicFile.Write(box["m.json"], stream => MeasurementFile.Write(stream, measured));

        string text = box.Run("fuse @m.json -q").Expect(0, "disagree far beyond rounding").Output;
        Assert.Contains("200 for each sensor", text);
        Assert.DoesNotContain("from 200 samples", text);
        Assert.DoesNotMatch(@"\.[0-9]{3}", text.Split("\n\n", 2)[1]);
    }

    [Fact]
    public void IrisHasTheSameMomentsHoweverItIsSaved()
    {
        var forms = SavedForms.Of(File.ReadAllText(PublicData.Iris));
        forms["npy"] = LittleEndianByRows();
        forms["npy by columns"] = BigEndianByColumns();

        string expected = CentralMoments(PublicData.Iris);
        Assert.All(forms, form => Assert.Equal(expected, CentralMoments(box.Write("saved", form.Value))));
    }

    public void Dispose() => box.Dispose();

    private string CentralMoments(string path) => box.Json("moments -t 4", path).GetProperty("central").GetRawText();

    private byte[] LittleEndianByRows()
    {
        var data = flowers.SelectMany(flower => flower).SelectMany(BitConverter.GetBytes);
        return SavedForms.NumPy("<f8", fortran: false, "(150, 4)", data);
    }

    private byte[] BigEndianByColumns()
    {
        List<byte> data = [];
        for (int column = 0; column < 4; column++)
        {
            foreach (double[] flower in flowers)
                data.AddRange(BitConverter.GetBytes(flower[column]).Reverse());
        }

        return SavedForms.NumPy(">f8", fortran: true, "(150, 4)", data, version: 3);
    }
}
