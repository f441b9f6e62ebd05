using System.Globalization;
using ZonalFusion.Numeric;
using static ZonalFusion.Benchmarks.Bench;

namespace ZonalFusion.Benchmarks;

/// <summary>Start-up, and what ten times the work costs.</summary>
internal static class ScalingSuite
{
    public static void Run(Bench bench)
    {
        Header("work", "base", "measured", "ratio");
        void Compare(string work, double before, double after) =>
            Row(work, Time(before), Time(after), $"{after / before:0.0}");

        Directory.CreateDirectory(bench["empty"]);
        File.WriteAllText(
            bench["empty/empty.csproj"],
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework></PropertyGroup></Project>"""
        );
        File.WriteAllText(bench["empty/Program.cs"], "return 0;");
        bench.Execute(["dotnet", "publish", "empty", "-c", "Release", "-o", "empty/out", "--disable-build-servers"]);
        Compare(
            "`derive -t 3`, against an empty .NET program",
            bench.Measure([bench["empty/out/empty"]], 30).Seconds,
            bench.Command("derive -t 3", 30).Seconds
        );

        var (small, large) = (Read(bench, 300_000), Read(bench, 3_000_000));
        Compare(
            $"`moments -t 4` on 3·10⁵ and 3·10⁶ rows of 10 columns ({small.Megabytes:0} and {large.Megabytes:0} MB of memory)",
            small.Seconds,
            large.Seconds
        );
        Compare(
            "the formula at (4, 3, 20), with 1,200 and 12,000 sensors",
            Fuse(1200, FusionMethod.Formula),
            Fuse(12_000, FusionMethod.Formula)
        );
        Compare(
            "least squares there, with its test of the sensors",
            Fuse(1200, FusionMethod.Auto),
            Fuse(12_000, FusionMethod.Auto)
        );
    }

    private static (double Seconds, double Megabytes) Read(Bench bench, int rows)
    {
        double[][] samples = [.. FusionSuite.Skewed(10_000).Select(value => Math.Round(value, 6)).Chunk(10)];
        string[] lines = Array.ConvertAll(samples, row =>
            string.Join(',', row.Select(value => value.ToString(CultureInfo.InvariantCulture)))
        );
        File.WriteAllLines(bench["x.csv"], Enumerable.Range(0, rows).Select(i => lines[i % lines.Length]));
        var result = bench.Command("moments x.csv -t 4 -o x.json");
        Check(
            Math.Abs(bench.Json("x.json").GetProperty("mean")[0].GetDouble() - samples.Average(row => row[0])) < 1e-12,
            "the mean"
        );
        return result;
    }

    private static double Fuse(int count, FusionMethod method)
    {
        var (measured, direct) = FusionSuite.Measure(
            SensorDesign.Random(4, 3, 20, new() { Count = count }),
            4,
            FusionSuite.Skewed(2000)
        );
        var options = new FusionOptions { Method = method };
        if (method == FusionMethod.Auto)
        {
            return Best(() =>
                CheckClose(
                    direct.CentralSeries,
                    Fuser.Fuse(measured, options).Moments.CentralSeries,
                    "the fused moments"
                )
            );
        }

        var fuser = new Fuser(measured.Sensors, 4, options);
        double[] input = measured.ToCentralArray(),
            output = new double[fuser.MomentsLength];
        double seconds = Best(() => fuser.Fuse(input, output));
        CheckClose(
            Fuser.Fuse(measured, options).Moments.Central(4).Packed,
            output.AsSpan(fuser.System.High.Part(4)),
            "the formula"
        );
        return seconds;
    }
}
