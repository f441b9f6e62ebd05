using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

/// <summary>The commands that design, measure, merge and fuse, working together.</summary>
public sealed class DataCommandTests : IDisposable
{
    private const double Rounding = 1e-12;

    private readonly Sandbox box = new();
    private readonly double[][] samples = Direct.Samples(90, 3, 1, offset: 1e6);

    public DataCommandTests() => box.Write("x.csv", Direct.Csv(samples));

    [Fact]
    public void ShardsMergeToTheWhole()
    {
        box.Run("design -t 3 -k 2 -d 3 --method random -o @s.json").Expect(0);
        foreach (var (i, shard) in samples.Chunk(30).Index())
        {
            box.Write("shard.csv", Direct.Csv(shard));
            box.Run($"measure @shard.csv --sensors @s.json -t 3 -o @m{i}.json").Expect(0);
        }

        box.Run("merge @m2.json @m0.json -o @m20.json").Expect(0);
        box.Run("fuse @m1.json @m20.json -o @f.json").Expect(0);

        Direct.AssertMoments(samples, MomentFile.Read(box["f.json"]), Rounding);
    }

    [Fact]
    public void SingleSensorsMergeToTheWholeInAnyOrder()
    {
        // Projecting before measuring would cost samples with an offset their digits.
        double[][] nearZero = Direct.Samples(20, 3, 2);
        box.Run("design -t 3 -k 2 -d 3 --method random -o @s.json").Expect(0);
        List<string> files = [];
        foreach (var sensor in SensorFile.Read(box["s.json"]))
        {
            string file = box[$"one{sensor.Id}.json"];
            box.Write("own.csv", Direct.Csv(Direct.Project(nearZero, sensor)));
            box.Run($"measure @own.csv --sensors @s.json --sensor {sensor.Id} -t 3 -o", file).Expect(0);
            files.Add(file);
        }

        string forwards = box.Run("merge --format json", [.. files]).Expect(0).Output;
        string backwards = box.Run("merge --format json", [.. Enumerable.Reverse(files)]).Expect(0).Output;
        box.Run("fuse -o @f.json", [.. files]).Expect(0);

        Assert.Equal(forwards, backwards);
        Direct.AssertMoments(nearZero, MomentFile.Read(box["f.json"]), Rounding);
    }

    [Fact]
    public void DifferentSensorsMergeOnlyUnderDifferentIds()
    {
        for (int seed = 1; seed <= 2; seed++)
        {
            box.Run($"design -t 2 -k 1 -d 3 --method random --seed {seed} -o @s.json").Expect(0);
            box.Run($"measure @x.csv --sensors @s.json -t 2 -o @m{seed}.json").Expect(0);
        }

        box.Run("merge @m1.json @m2.json").Expect(2, "sensor '1': it has different matrices", "m2.json", "--id-prefix");
        box.Run("measure @x.csv --sensors @s.json -t 2 --id-prefix b -o @m2.json").Expect(0);
        box.Run("fuse @m1.json @m2.json").Expect(0, "the weights add up to 2");
    }

    [Fact]
    public void SamplesMustFitTheSensors()
    {
        box.Run("design -t 2 -k 1 -d 3 --method random -n 13 -o @s.json").Expect(0);
        box.Run("measure @x.csv --columns 1,2 --sensors @s.json -t 2").Expect(2, "x.csv: it has 2 column(s)", "d = 3");
        box.Run("measure @x.csv --sensors @s.json --sensor 1 -t 2").Expect(2, "sensor '1' records k = 1");
        box.Run("measure @x.csv --sensors @s.json --sensor 0 -t 2").Expect(2, "no sensor '0'", "'12' and 1 more");
    }

    [Fact]
    public void SensorsThatFallShortGiveExitOneAndNoResult()
    {
        box.Run("design -t 2 -k 2 -d 3 --method random -n 2 -o @s.json").Expect(1, "rank 5 of 6");
        box.Run("measure @x.csv --sensors @s.json -t 2 -o @m.json").Expect(0);

        box.Run("fuse @m.json -o @f.json").Expect(1, "only order 1 is determined", "about 1 more sensor");
        box.Run("generate -t 2 --sensors @s.json -o @K.cs").Expect(1);
        var check = box.Run("check @s.json -t 2 --format json").Expect(1).Json;
        box.Run("fuse @m.json --method formula -q").Expect(0, "warning: the sensors are no cubature");

        Assert.False(File.Exists(box["f.json"]));
        Assert.False(File.Exists(box["K.cs"]));
        Assert.False(check.GetProperty("determined").GetBoolean());
    }

    [Fact]
    public void ADesignThatMissesItsTargetIsWrittenWithItsTrueEpsilon()
    {
        const string Design = "design -t 3 -k 1 -d 3 --max-steps 1";
        var reported = box.Run(Design + " --format json").Expect(1, "best set found").Json;
        box.Write("best.txt", box.Run(Design).Expect(1).Output);

        var check = box.Json("check -t 3 @best.txt");

        Assert.Equal(reported.GetProperty("epsilon").GetDouble(), check.GetProperty("epsilon").GetDouble(), Rounding);
    }

    public void Dispose() => box.Dispose();
}
