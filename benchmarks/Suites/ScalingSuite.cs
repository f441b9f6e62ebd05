using ZonalFusion.Numeric;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>Start-up, and what ten times the work costs.</summary>
internal static class ScalingSuite
{
    private const int StartUpRuns = 30;
    private const int CsvColumns = 10;
    private const int SamplesToFuse = 100;

    /// <summary>The mean is near 1, and LINQ's plain sum of a thousand numbers may lose three digits of it.</summary>
    private const double MeanTolerance = 1e-12;

    private const string EmptyProject = """
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
          </PropertyGroup>
        </Project>
        """;

    public static void Run(Workbench bench)
    {
        Header("work", "base", "measured", "ratio");
        var empty = bench.TimeProcess([PublishEmptyProgram(bench)], StartUpRuns);
        var derive = bench.TimeCommand("derive -t 3", StartUpRuns);
        Compare("`derive -t 3`, against an empty .NET program", empty.Seconds, derive.Seconds);

        var shortFile = TimeMoments(bench, rows: 300_000);
        var longFile = TimeMoments(bench, rows: 3_000_000);
        string memory = $"{shortFile.Megabytes:0} and {longFile.Megabytes:0} MB of memory";
        string reading = $"`moments -t 4` on 3·10⁵ and 3·10⁶ rows of {CsvColumns} columns ({memory})";
        Compare(reading, shortFile.Seconds, longFile.Seconds);

        var few = new Shape(Order: 4, Rank: 3, Dim: 20, Count: 1200);
        var many = few with { Count = 12_000 };
        Compare("the formula at (4, 3, 20), with 1,200 and 12,000 sensors", TimeFormula(few), TimeFormula(many));
        Compare("least squares there, with its test of the sensors", TimeLeastSquares(few), TimeLeastSquares(many));
    }

    private static void Compare(string work, double baseSeconds, double seconds) =>
        Row(work, Time(baseSeconds), Time(seconds), Ratio(seconds / baseSeconds));

    private static string PublishEmptyProgram(Workbench bench)
    {
        Directory.CreateDirectory(bench.PathOf("empty"));
        File.WriteAllText(bench.PathOf("empty/empty.csproj"), EmptyProject);
        File.WriteAllText(bench.PathOf("empty/Program.cs"), "return 0;");
        bench.Run(["dotnet", "publish", "empty", "-c", "Release", "-o", "empty/out", "--disable-build-servers"]);
        return bench.PathOf("empty/out/empty");
    }

    private static Cost TimeMoments(Workbench bench, int rows)
    {
        Samples.WriteCsv(bench.PathOf("samples.csv"), rows, CsvColumns);
        var cost = bench.TimeCommand("moments samples.csv -t 4 -o moments.json", runs: 3);
        double expected = Samples.CsvRows(CsvColumns).Average(row => row[0]);
        double found = bench.LoadJson("moments.json").GetProperty("mean")[0].GetDouble();
        Check.That(Math.Abs(found - expected) < MeanTolerance, "the mean");
        return cost;
    }

    private static double TimeFormula(Shape shape)
    {
        var (measured, _) = Samples.Measure(shape.RandomSensors(), shape.Order, SamplesToFuse);
        var options = new FusionOptions { Method = FusionMethod.Formula };
        var fuser = new Fuser(measured.Sensors, shape.Order, options);
        double[] input = measured.ToCentralArray();
        double[] output = new double[fuser.MomentsLength];
        double seconds = InProcess.BestSeconds(() => fuser.Fuse(input, output));

        // The highest order comes last in the output.
        var expected = Fuser.Fuse(measured, options).Moments.Central(shape.Order).Packed;
        Check.Close(expected, output.AsSpan(^expected.Length), "the formula");
        return seconds;
    }

    private static double TimeLeastSquares(Shape shape)
    {
        var (measured, truth) = Samples.Measure(shape.RandomSensors(), shape.Order, SamplesToFuse);
        FusionResult? result = null;
        double seconds = InProcess.BestSeconds(() => result = Fuser.Fuse(measured));
        Check.Close(truth.CentralSeries, result!.Moments.CentralSeries, "the fused moments");
        return seconds;
    }
}
