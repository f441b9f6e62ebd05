using MathNet.Numerics.Statistics;
using ZonalFusion.Formats;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>Cubatures with equal weights beside SciPy's L-BFGS-B, and one very large cubature.</summary>
internal static class DesignSuite
{
    private const int Seeds = 3;

    /// <summary>The averaged values are at most 1, so this allows a few dozen roundings.</summary>
    private const double DefectTolerance = 1e-14;

    public static void Run(Workbench bench)
    {
        string ours = $"ours, median of {Seeds} seeds";
        Header("(t, k, d, sensors)", ours, "largest defect", "SciPy until it stalls", "ratio");
        CompareWithSciPy(bench, new Shape(Order: 4, Rank: 2, Dim: 6, Count: 700));
        CompareWithSciPy(bench, new Shape(Order: 6, Rank: 2, Dim: 4, Count: 408));

        Header("command", "time", "memory");
        TimeAlone(bench, "design -t 4 -k 2 -d 6 -n 20000 --equal-weights -o s.json");
        CheckedDefect(bench, "s.json", order: 4);
        TimeAlone(bench, "check s.json -t 4 -o c.json");
        Check.That(bench.LoadJson("c.json").GetProperty("isCubature").GetBoolean(), "the verdict of check");
    }

    private static void CompareWithSciPy(Workbench bench, Shape shape)
    {
        var (order, rank, dim, count) = shape;
        double scipy = bench.RunPeer($"scipy_cubature.py {order} {rank} {dim} {count}").Seconds;

        List<double> times = [];
        double largestDefect = 0;
        for (int seed = 1; seed <= Seeds; seed++)
        {
            string line = $"design -t {order} -k {rank} -d {dim} -n {count} --equal-weights --seed {seed} -o s.json";
            times.Add(bench.TimeCommand(line, runs: 1).Seconds);
            largestDefect = Math.Max(largestDefect, CheckedDefect(bench, "s.json", order));
        }

        double ours = times.Median();
        Row($"{shape}", Time(ours), $"{largestDefect:0e0}", Time(scipy), Ratio(scipy / ours));
    }

    private static void TimeAlone(Workbench bench, string line)
    {
        var cost = bench.TimeCommand(line, runs: 1);
        Row(Code(line), Time(cost.Seconds), Memory(cost));
    }

    private static double CheckedDefect(Workbench bench, string file, int order)
    {
        double defect = CubatureDefect.Largest(SensorFile.Read(bench.PathOf(file)), order);
        Check.That(defect < DefectTolerance, "the cubature's defect");
        return defect;
    }
}
