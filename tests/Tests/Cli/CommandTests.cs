using System.Text.Json;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly Sandbox box = new();
    private readonly double[][] samples = Direct.Samples(90, 3, 1, offset: 1e6);

    public CommandTests() => box.Write("x.csv", Direct.Csv(samples));

    [Theory]
    [InlineData("derive -t 0", "from 1 to 36")]
    [InlineData("derive -t 1000000000", "with numbers for both up to 300")]
    [InlineData("trace-moment -t 1000000000", "with a number for the rank k")]
    [InlineData("zonal -t 1000000000", "from 1 to 26")]
    [InlineData("zonal 1000000000", "from 1 to 40")]
    [InlineData("derive -t 2 -k 0", "1 <= k < d")]
    [InlineData("derive -t 2 -k 3 -d 3", "from 1 to 2")]
    [InlineData("derive -t two", "--order must be a whole number")]
    [InlineData("derive", "-t (--order) is needed")]
    [InlineData("derive --monomial 1,1,1 -d 2", "3 exponents, but d = 2")]
    [InlineData("zonal -1", "the part '-1'")]
    [InlineData("derve -t 2", "Did you mean 'derive'?")]
    [InlineData("fuse --metod formula", "Did you mean '--method'?")]
    [InlineData("derive -t 2 --domain spere", "Did you mean 'sphere'?")]
    [InlineData("verify", "either a claims file or --paper")]
    [InlineData("moments @none.csv -t 2", "none.csv: there is no such file")]
    [InlineData("moments @x.csv -t 2 -o @no/such/folder.json", "its folder does not exist")]
    [InlineData("moments @x.csv -t 2 -o @out.tex", "cannot write this format")]
    [InlineData("moments @x.csv -t 2 --moment 2,1", "at most the order 2")]
    [InlineData("design -t 4 -k 3 -d 20", "--method random")]
    [InlineData("design -t 4 -k 2 -d 5 --method coordinate", "--method random")]
    [InlineData("design -t 8 -k 1 -d 1000 --method random", "of memory")]
    [InlineData("design -t 2 -k 1 -d 3 --method solve --equal-weights", "--equal-weights cannot be used")]
    [InlineData("design -t 2 -k 1 -d 3 -n 0", "from 1 to")]
    [InlineData("generate -t 2 -k 1 -d 3 --class class", "no keyword")]
    public void BadUsageExitsWithTwoAndSaysWhy(string line, string message) =>
        Assert.Equal("", box.Run(line).Expect(2, message).Output);

    [Fact]
    public void EveryCommandHasHelpWithAnExampleThatParses() =>
        Assert.All(
            "demo derive trace-moment zonal kernel verify generate design check measure merge fuse moments show".Split(
                ' '
            ),
            command =>
            {
                string example = box.Run(command + " --help")
                    .Expect(0)
                    .Output.Split("Example:\n  zonalfusion ")[1]
                    .Trim();
                var outcome = box.Run(
                    string.Join(
                        ' ',
                        example.Split(' ').Select(word => Path.HasExtension(word) ? $"@{command}-{word}" : word)
                    )
                );
                Assert.True(outcome.Code < 2 || outcome.Error.Contains("no such file"), outcome.Error);
            }
        );

    [Fact]
    public void SymbolicCommandsGiveTheKnownValues()
    {
        static IEnumerable<string> Coefficients(JsonElement json) =>
            json.GetProperty("terms").EnumerateArray().Select(term => term.GetProperty("coefficient").GetString()!);
        Assert.Equal(["1/6", "1/8", "1/48"], Coefficients(box.Json("trace-moment -t 3 -k 1 -d 2")));
        Assert.Equal(["1/12", "1/24", "1/48"], Coefficients(box.Json("trace-moment -t 3 -k 1 -d 2 --mixed")));
        Assert.Equal(
            ["12/5", "18/5"],
            Coefficients(box.Json("zonal 1,2 --basis monomial").GetProperty("polynomials")[0])
        );
        Assert.Equal(["1"], Coefficients(box.Json("zonal", "").GetProperty("polynomials")[0]));
        Assert.Equal("3*d^2*(d - k)/(k^2*(d*k + d + 2*k - 4))", box.Json("derive -t 3").GetProperty("B").GetString());
        Assert.False(box.Json("derive -t 1").TryGetProperty("B", out _));

        Assert.All(["0 1\n0 0\n", "[[0,1],[0,0]]", "0;1,0\n0/3;0\n"], text =>
            Assert.Equal(
                "1/8",
                box.Run("trace-moment -t 2 -k 1 -d 2 --format json --matrix", box.Write("m.txt", text))
                    .Expect(0, "not symmetric")
                    .Json.GetProperty("value")
                    .GetString()
            )
        );
        box.Run("zonal 2 --matrix @m.txt").Expect(2, "m.txt: the matrix is not symmetric: row 1, column 2");
        box.Write("s.txt", "0.1,1/2\n1/2,-2\n");
        Assert.Equal("-3/5", box.Json("zonal 1,1 --matrix @s.txt").GetProperty("value").GetString());
        Assert.Equal(
            "1/8",
            box.Json("trace-moment -k 1 --matrix @m.txt --matrix @s.txt").GetProperty("value").GetString()
        );
        box.Run("trace-moment -t 3 -k 1 --matrix @m.txt --matrix @s.txt").Expect(2, "one matrix or 3");
    }

    [Fact]
    public void ShardsAndSingleSensorsMergeToTheWhole()
    {
        box.Run("design -t 3 -k 2 -d 3 --method random -o @s.json").Expect(0);
        foreach (var (i, shard) in samples.Chunk(30).Index())
        {
            box.Run($"measure --sensors @s.json -t 3 -o @m{i}.json", box.Write("shard.csv", Direct.Csv(shard)))
                .Expect(0);
        }

        box.Run("merge @m2.json @m0.json -o @m20.json").Expect(0);
        box.Run("fuse @m1.json @m20.json -o @f.json").Expect(0);
        Direct.AssertMoments(samples, MomentFile.Read(box["f.json"]), 1e-12);

        double[][] near = Direct.Samples(20, 3, 2);
        var sensors = SensorFile.Read(box["s.json"]);
        foreach (var sensor in sensors)
        {
            box.Run(
                    $"measure --sensors @s.json --sensor {sensor.Id} -t 3 -o @one{sensor.Id}.json",
                    box.Write("own.csv", Direct.Csv(Direct.Project(near, sensor)))
                )
                .Expect(0);
        }

        string[] files = [.. sensors.Select(sensor => box[$"one{sensor.Id}.json"])];
        Assert.Equal(
            box.Run("merge --format json", files).Output,
            box.Run("merge --format json", [.. files.Reverse()]).Output
        );
        box.Run("fuse -o @f.json", files).Expect(0);
        Direct.AssertMoments(near, MomentFile.Read(box["f.json"]), 1e-12);
    }

    [Fact]
    public void MergingRefusesWhatWouldBeWrong()
    {
        foreach (string seed in (string[])["1", "2"])
        {
            box.Run($"design -t 2 -k 1 -d 3 --method random --seed {seed} -o @s.json").Expect(0);
            box.Run($"measure @x.csv --sensors @s.json -t 2 -o @m{seed}.json").Expect(0);
        }

        box.Run("merge @m1.json @m2.json").Expect(2, "sensor '1': it has different matrices", "m2.json");
        box.Run("fuse @m1.json @./m1.json").Expect(2, "m1.json: the file is named twice");
        box.Run("measure @x.csv --sensors @s.json -t 2 --id-prefix b -o @m2.json").Expect(0);
        box.Run("fuse @m1.json @m2.json").Expect(0, "the weights add up to 2");
        box.Run("measure @x.csv --columns 1,2 --sensors @s.json -t 2").Expect(2, "x.csv: it has 2 column(s)", "d = 3");
    }

    [Fact]
    public void SensorsThatFallShortGiveExitOneAndNoResult()
    {
        box.Run("design -t 2 -k 2 -d 3 --method random -n 2 -o @s.json").Expect(1, "rank 5 of 6");
        box.Run("measure @x.csv --sensors @s.json -t 2 -o @m.json").Expect(0);
        box.Run("fuse @m.json -o @f.json").Expect(1, "only order 1 is determined", "about 1 more sensor");
        box.Run("generate -t 2 --sensors @s.json -o @K.cs").Expect(1);
        Assert.False(File.Exists(box["f.json"]) || File.Exists(box["K.cs"]));
        Assert.False(box.Run("check @s.json -t 2 --format json").Expect(1).Json.GetProperty("determined").GetBoolean());
        box.Run("fuse @m.json --method formula -q").Expect(0, "warning: the sensors are no cubature");
        Assert.Equal(
            box.Run("design -t 3 -k 1 -d 3 --max-steps 1 --format json")
                .Expect(1, "best set found")
                .Json.GetProperty("epsilon")
                .GetDouble(),
            box.Json("check -t 3", box.Write("best.txt", box.Run("design -t 3 -k 1 -d 3 --max-steps 1").Output))
                .GetProperty("epsilon")
                .GetDouble(),
            1e-12
        );
    }

    [Fact]
    public void UsersTextStaysText()
    {
        string[] names = ["<script>alert(1)</script>", "=1+1", "[red]\\input{x}_{y}\e[31m"];
        box.Write("named.csv", string.Join(',', names) + "\n" + Direct.Csv(samples));
        box.Run("design -t 4 -k 2 -d 3 --method catalogue -o @s.json --id-prefix", names[0] + "\e").Expect(0);
        box.Run("measure @named.csv --sensors @s.json -t 4 -o @m.json").Expect(0);
        Assert.Equal(names, box.Json("fuse @m.json").GetProperty("columns").Deserialize<string[]>());
        string[] outputs =
        [
            .. (
                (string[])["fuse @m.json", "fuse @m.json --format html", "fuse @m.json --format csv", "merge @m.json"]
            ).Select(line => box.Run(line).Expect(0).Output),
        ];
        Assert.All([.. outputs, box.Run("moments @named.csv -t 1 --columns none").Expect(2).Error], text =>
            Assert.DoesNotContain('\e', text)
        );
        Assert.Contains("[red]\\input{x}_{y}\\u001b[31m", outputs[0]);
        Assert.True(outputs[1].Contains("&lt;script&gt;") && !outputs[1].Contains("<script"));
        Assert.Contains("\n1,2,'=1+1,", outputs[2]);
        Assert.DoesNotContain(
            "<script",
            box.Run("verify --format html", box.Write("c.txt", names[0] + ": A(1) = d")).Expect(1).Output
        );
    }

    [Fact]
    public void TheSummaryIsShortAndSaysWhatIsUndefined()
    {
        Assert.InRange(
            box.Run("moments -t 4", box.Write("wide.csv", Direct.Csv(Direct.Samples(50, 30, 1)))).Output.Count('\n'),
            5,
            40
        );
        box.Write("same.csv", string.Concat(Enumerable.Repeat("14.3\n", 7)));
        Assert.Matches("14.3 +0 +undefined +undefined", box.Run("moments @same.csv -t 4").Output);
        Assert.Equal(
            JsonValueKind.Null,
            box.Json("moments @same.csv -t 4").GetProperty("statistics").GetProperty("skewness")[0].ValueKind
        );
    }

    public void Dispose() => box.Dispose();
}
