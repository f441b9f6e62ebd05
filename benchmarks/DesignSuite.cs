using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Benchmarks.Bench;

namespace ZonalFusion.Benchmarks;

internal static class DesignSuite
{
    public static void Run(Bench bench)
    {
        Header("(t, k, d, sensors)", "ours, median of 3 seeds", "largest defect", "SciPy until it stalls", "ratio");
        foreach (var (t, k, d, n) in new[] { (4, 2, 6, 700), (6, 2, 4, 408) })
        {
            double scipy = After(bench.Peer($"scipy_cubature.py {t} {k} {d} {n}"), "seconds");
            var runs = Enumerable
                .Range(1, 3)
                .Select(seed =>
                    (
                        bench
                            .Command($"design -t {t} -k {k} -d {d} -n {n} --equal-weights --seed {seed} -o s.json", 1)
                            .Seconds,
                        Defect: Defect(SensorFile.Read(bench["s.json"]), t)
                    )
                )
                .Order()
                .ToList();
            Check(runs.All(run => run.Defect < 1e-14), "the cubature's defect");
            Row(
                (t, k, d, n),
                Time(runs[1].Seconds),
                $"{runs.Max(run => run.Defect):0e0}",
                Time(scipy),
                $"{scipy / runs[1].Seconds:0.0}"
            );
        }

        Console.WriteLine();
        Header("command", "time", "memory");
        foreach (
            string line in (string[])
                ["design -t 4 -k 2 -d 6 -n 20000 --equal-weights -o s.json", "check s.json -t 4 -o c.json"]
        )
        {
            var (seconds, memory) = bench.Command(line, 1);
            Row($"`{line}`", Time(seconds), $"{memory:0} MB");
        }

        Check(
            bench.Json("c.json").GetProperty("isCubature").GetBoolean()
                && Defect(SensorFile.Read(bench["s.json"]), 4) < 1e-14,
            "the large cubature"
        );
    }

    private static double Defect(SensorSet sensors, int t)
    {
        double[] b =
        [
            .. Enumerable
                .Range(0, (t / 2) + 1)
                .Select(i => PairMoments.Coefficient(t, 0, i, sensors.Rank, sensors.Dim).ToRational().ToDouble()),
        ];
        return new Gaussian(9)
            .Frames(400, 1, sensors.Dim)
            .Chunk(sensors.Dim)
            .Chunk(2)
            .Max(pair =>
            {
                double Inner(Sensor sensor) =>
                    sensor.Orthonormal.Chunk(sensor.Dim).Sum(row => Blas.Dot(row, pair[0]) * Blas.Dot(row, pair[1]));
                var rule = sensors.Aggregate(default(DoubleDouble), (sum, sensor) =>
                    sum + (sensor.Weight * Math.Pow(Inner(sensor), t))
                );
                return Math.Abs(
                    rule.High - b.Select((c, i) => c * Math.Pow(Blas.Dot(pair[0], pair[1]), t - (2 * i))).Sum()
                );
            });
    }
}
