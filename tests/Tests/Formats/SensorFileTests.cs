using System.Text;
using System.Text.Json.Nodes;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class SensorFileTests : IDisposable
{
    private readonly Sandbox box = new();

    private static string Fixture(string kind) =>
        Path.Join(Sandbox.Repository, "tests/Tests/Fixtures", $"{kind}-v1.json");

    [Fact]
    public void TheFilesOfVersionOneOpenWhole()
    {
        var (sensors, measured, moments) = (
            SensorFile.Read(Fixture("sensors")),
            MeasurementFile.Read(Fixture("measurements")),
            MomentFile.Read(Fixture("moments"))
        );
        Assert.Equal(
            [("north", 0.5), ("2", 1.0 / 3), ("3", 1.0 / 3)],
            sensors.Select(sensor => (sensor.Id, sensor.Weight))
        );
        Assert.Equal([1, 0, 0, 0, 1, 1], sensors[0].Matrix.ToArray());
        Assert.Equal([150, null, 150], measured.Moments.Select(part => part.Count));
        Assert.Equal(["x", "y", "z"], moments.Columns);
        Assert.Equal([0, 0, 0, 4, 1, 0, 2, 1, 5], moments.CentralSeries.ToArray());
        var fused = Fuser.Fuse(measured).Moments;
        Direct.AssertSame(moments, fused, 1e-14);
        Assert.Equal(moments.Columns, fused.Columns);
    }

    [Fact]
    public void NumbersAndTextRoundTrip()
    {
        var sensors = new SensorSet(
            Direct
                .Skewed(SensorDesign.Random(3, 2, 3), 1)
                .Select(sensor => sensor.With("\e\"\\\u00E9<" + sensor.Id, sensor.Weight))
        );
        var measured = AccumulatorTests.Measure(Direct.Samples(9, 3, 1, offset: 1e7), sensors, 3);
        using (var stream = File.Create(box["m.json"]))
            MeasurementFile.Write(stream, measured);
        var read = MeasurementFile.Read(box["m.json"]);
        Assert.Equal(
            sensors.Select(sensor => (sensor.Id, sensor.Weight)),
            read.Sensors.Select(sensor => (sensor.Id, sensor.Weight))
        );
        Assert.Equal(sensors.ToMatrixArray(), read.Sensors.ToMatrixArray());
        Assert.Equal(measured.ToCentralArray(), read.ToCentralArray());
    }

    [Fact]
    public void ALargeFileReadsInPartsAndStillNamesTheLineOfAFault()
    {
        var sensors = SensorDesign.Random(2, 2, 5, new() { Count = 3000 }).WithIdPrefix("}\"{#/\\");
        using (var stream = File.Create(box["s.json"]))
            SensorFile.Write(stream, sensors);
        string[] lines = File.ReadAllLines(box["s.json"]);
        Assert.All([box["s.json"], box.Write("minus.json", string.Join('\n', lines).Replace('-', '\u2212'))], path =>
            Assert.Equal(sensors.ToMatrixArray(), SensorFile.Read(path).ToMatrixArray())
        );
        lines[^4] = "\"weight\": true";
        Assert.Contains(
            $"line {lines.Length - 3}, column 11",
            Assert
                .Throws<InputException>(() => SensorFile.Read(box.Write("bad.json", string.Join('\n', lines))))
                .Message
        );
    }

    [Fact]
    public void JsonReadsAlikeHoweverItWasSaved()
    {
        string clean = File.ReadAllText(Fixture("measurements")),
            expected = box.Run("fuse --format json", Fixture("measurements")).Output;
        byte[][] forms =
        [
            [.. Encoding.UTF8.GetPreamble(), .. Encoding.UTF8.GetBytes(clean)],
            [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(clean.Replace("\n", "\r\n"))],
            Encoding.Latin1.GetBytes("// Gr\u00F6\u00DFe\r" + clean.Replace('\n', '\r')),
            Encoding.UTF8.GetBytes("# note\n" + clean.Replace("]]", "],]").Replace("[4,", "[0.4D+01,")),
            SavedForms.Gzip(Encoding.UTF8.GetBytes(clean)),
        ];
        Assert.All(forms, form =>
            Assert.Equal(expected, box.Run("fuse --format json", box.Write("m.json", form)).Expect(0).Output)
        );
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "version 2 of zonalfusion.measurements")]
    [InlineData("zonalfusion.measurements", "zonalfusion.sensors", "but zonalfusion.measurements is needed")]
    [InlineData(
        "\"dim\": 3",
        "\"dim\": 4",
        "sensor 'north': line 6, column 32: entry 1 of 'matrix' must be an array of 4 numbers"
    )]
    [InlineData("\"dim\": 3", "\"dim\": 3, \"dim\": 3", "malformed JSON")]
    [InlineData("\"rank\": 2", "\"rank\": 3", "'rank' must be a whole number from 1 to 2")]
    [InlineData("\"order\": 2", "\"order\": 3", "'central' must have 3 entries")]
    [InlineData("[0, 1, 1]]", "[2, 0, 0]]", "sensor 'north': its matrix does not have full rank")]
    [InlineData("[4, 1, 9]", "[4, 1e999, 9]", "finite numbers")]
    [InlineData("[4, 1, 9]", "[4 1, 9]", "line 7, column")]
    [InlineData("[[0, 0], [4, 1, 9]]", "[[1, 2], [4, 1, 9]]", "must be zero")]
    [InlineData("\"id\": \"3\"", "\"id\": \"north\"", "two sensors have this id")]
    public void BadJsonNamesThePlace(string good, string bad, string message) =>
        box.Run("fuse", box.Write("bad.json", File.ReadAllText(Fixture("measurements")).Replace(good, bad)))
            .Expect(2, "bad.json: ", message);

    [Theory]
    [InlineData("1 0 0\n0 1 0\n0 0 1\n", "", "1 3 3")]
    [InlineData("x,y,z,w\n1,0,0,0.5\n0,1,0,0.25\n0,0,1,0.25\n", "", "1 3 3")]
    [InlineData("4\n3\n1 0 0 2\n0 1 0 2\n0 0 1 2\n", "", "1 3 3")]
    [InlineData("3 2\n1 0 0\n0 1 0\n", "", "1 3 2")]
    [InlineData("1\n0\n0\n0\n1\n0\n", "-d 3", "1 3 2")]
    [InlineData("1;0;0;0;0,5;0\n0;1;0;0;0;2\n", "-k 2", "2 3 2")]
    [InlineData("1 0 0\n0 1 0\n0 1 0\n0 0 1\n", "-k 2 -d 3", "2 3 2")]
    [InlineData("0 90 0.25\n90 90 0.25\n0 0 0.5\n", "--angles", "1 3 3")]
    [InlineData("weight,x,y,z,remark\n5,2,0,0,ok\n7,0,3,0,ok\n", "", "1 3 2")]
    [InlineData("a 1 0\nb 0 1\n", "", "1 2 2")]
    public void BareListsHaveTheseShapes(string text, string options, string shape)
    {
        var json = box.Run("check -t 1 --format json " + options, box.Write("list.txt", text)).Json;
        Assert.Equal(shape, $"{json.GetProperty("rank")} {json.GetProperty("dim")} {json.GetProperty("count")}");
    }

    [Theory]
    [InlineData("0 90 0.25\n90 90 0.25\n0 0 0.5\n", "", "--angles or --vectors")]
    [InlineData("1\n0\n0\n", "", "give -k and -d")]
    [InlineData("1 0 0 0 1 0\n0 1 0 0 0 1\n", "", "give -k and -d")]
    [InlineData("1 0 0\n0 1\n0 0 1\n", "", "row 2, column 3")]
    [InlineData("1 0 0\n0 0 0\n", "", "row 2: sensor '2'")]
    [InlineData("1 0 0\n0 1 0\n", "-k 1 -d 5", "a sensor of 1 x 5 has 5")]
    public void UnclearListsAreRefused(string text, string options, string message) =>
        box.Run("check -t 1 " + options, box.Write("list.txt", text)).Expect(2, message);

    [Fact]
    public void ThePublishedSchemasRequireWhatTheReadersDo() =>
        Assert.All(["sensors", "measurements", "moments"], kind =>
        {
            var schema = JsonNode.Parse(
                File.ReadAllText(Path.Join(Sandbox.Repository, "schemas", kind + ".schema.json"))
            )!;
            Assert.All(schema["required"]!.AsArray(), key =>
            {
                var file = JsonNode.Parse(File.ReadAllText(Fixture(kind)))!.AsObject();
                file.Remove((string)key!);
                box.Run(
                        kind switch
                        {
                            "sensors" => "check -t 1",
                            "measurements" => "fuse",
                            _ => "show",
                        },
                        box.Write("f.json", file.ToJsonString())
                    )
                    .Expect(2, $"'{key}'");
            });
        });

    [Fact]
    public void DamagedFilesGiveAResultOrExitTwo()
    {
        const string Table = "a,b,c\n1.5,2,x\n-3,4e1,y\n5,6.25,z\n";
        (string Command, byte[] Bytes)[] seeds =
        [
            .. SavedForms.Of(Table).Values.Select(bytes => ("moments -t 3", bytes)),
            ("moments -t 2", SavedForms.NumPy("<f4", true, "(2, 2)", new byte[16])),
            ("check -t 1", SavedForms.NumPy("<i1", false, "(2, 1, 2)", [1, 0, 0, 1])),
            ("check -t 1", "3\n2\n1 0 0.5\n0 1 0.5\n"u8.ToArray()),
            ("check -t 1 --angles", "0 90 1\n90 90 1\n0 0 1\n"u8.ToArray()),
            ("check -t 1 -d 2", "1\n0\n0\n1\n"u8.ToArray()),
            ("trace-moment -t 2 --matrix", "1/2,0.25\n1,2\n"u8.ToArray()),
            ("zonal 2 --matrix", "[[1, 2], [2, 1/3]]"u8.ToArray()),
            ("check -t 1", File.ReadAllBytes(Fixture("sensors"))),
            ("fuse", File.ReadAllBytes(Fixture("measurements"))),
            ("show", File.ReadAllBytes(Fixture("moments"))),
        ];
        var random = new Random(13);
        byte[] likely = [.. "0123456789,;.-+eE\"\n\r\t #[]{}:/"u8, 0, 0xFF];
        var codes = Enumerable
            .Range(0, 6000)
            .Select(trial =>
            {
                var (command, seed) = seeds[
                    trial % 2 == 0 ? random.Next(seeds.Length) : seeds.Length - 1 - random.Next(10)
                ];
                var bytes = seed.ToList();
                for (int edits = random.Next(1, 4); edits > 0; edits--)
                {
                    int at = random.Next(bytes.Count + 1);
                    bytes.RemoveRange(
                        at,
                        Math.Min(bytes.Count - at, random.Next(8) == 0 ? random.Next(40) : random.Next(2))
                    );
                    bytes.InsertRange(at, random.GetItems(likely, random.Next(3)));
                }

                var outcome = box.Run(command, box.Write("damaged", [.. bytes]));
                Assert.True(outcome.Code <= 2, $"{command} on {Convert.ToBase64String([.. bytes])}: {outcome.Error}");
                return outcome.Code;
            })
            .ToList();
        Assert.True(codes.Count(code => code == 0) > 500 && codes.Count(code => code == 2) > 500);
    }

    public void Dispose() => box.Dispose();
}
