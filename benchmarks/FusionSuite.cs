using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using static ZonalFusion.Benchmarks.Bench;

namespace ZonalFusion.Benchmarks;

internal static class FusionSuite
{
    public static void Lifts(Bench bench)
    {
        double peak = Peak.Measure(),
            logarithms = 0;
        (int, int, int, int)[] shapes =
        [
            (4, 2, 4, 80),
            (3, 4, 100, 2000),
            (4, 3, 20, 1200),
            (4, 4, 40, 4000),
            (6, 2, 12, 3500),
            (4, 1, 20, 18000),
        ];
        Header("(t, k, d, sensors)", "ours", "NumPy", "ratio", "share of the peak", "memory ÷ packed input and output");
        foreach (var (t, k, d, n) in shapes)
        {
            var (ours, numpy, memory) = CompareLift(bench, t, k, d, n);
            logarithms += Math.Log(numpy / ours);
            Row(
                (t, k, d, n),
                Time(ours),
                Time(numpy),
                $"{numpy / ours:0.0}",
                $"{100 * n * Lift.Operations(t, k, d) / ours / peak:0}%",
                $"{memory:0.0}"
            );
        }

        Console.WriteLine(
            $"\nGeometric mean of the ratios: {Math.Exp(logarithms / shapes.Length):0.0}. Peak: {peak / 1e9:0}e9 multiply-adds a second, with {Lanes.Name}."
        );
    }

    public static void Commands(Bench bench)
    {
        Header("work", "ours", "memory", "peer", "its time", "ratio");
        foreach (
            var (method, t, k, d, n, lifts) in new[] { ("formula", 4, 4, 40, 4000, 1), ("auto", 4, 3, 20, 1200, 40) }
        )
        {
            var (measured, direct) = Measure(SensorDesign.Random(t, k, d, new() { Count = n }), t, Skewed(500 * d));
            using (var file = File.Create(bench["m.json"]))
                MeasurementFile.Write(file, measured);
            double numpy = lifts * CompareLift(bench, t, k, d, n).NumPy;
            var (ours, memory) = bench.Command($"fuse m.json --method {method} -o f.json", runs: 5);

            // The formula is not exact on random sensors, so the command is held to the library, whose lift was just held to NumPy's.
            var expected =
                method == "auto" ? direct : Fuser.Fuse(measured, new() { Method = FusionMethod.Formula }).Moments;
            CheckClose(
                expected.Central(t).Packed,
                MomentFile.Read(bench["f.json"]).Central(t).Packed,
                "the fused moments"
            );
            Row(
                $"`fuse --method {method}` at {(t, k, d, n)}",
                Time(ours),
                $"{memory:0} MB",
                $"{lifts} of NumPy's lifts",
                Time(numpy),
                $"{numpy / ours:0.0}"
            );
        }

        var sensors = SensorDesign.Random(4, 3, 10, new() { Count = 100 });
        double[] samples = Skewed(10_000_000);
        bench.Save("matrices", sensors.ToMatrixArray());
        bench.Save("samples", samples);
        double baseline = After(bench.Peer("numpy_measure.py 4 3 10 matrices samples central"), "seconds");
        Measurements? result = null;
        double seconds = Best(() =>
        {
            var accumulator = new MeasurementAccumulator(sensors, 4);
            accumulator.Add(samples);
            result = accumulator.ToMeasurements();
        });
        CheckClose(
            bench.Load("central"),
            [.. result!.Moments.SelectMany(moments => moments.CentralSeries.ToArray())],
            "the accumulated moments"
        );
        Row(
            "accumulating 10⁶ samples for 100 sensors at (4, 3, 10)",
            Time(seconds),
            "",
            "`numpy_measure.py`",
            Time(baseline),
            $"{baseline / seconds:0.0}"
        );
    }

    public static double[] Skewed(int count) =>
        Array.ConvertAll(new Gaussian(3).Next(count), value => Math.Exp(0.5 * value));

    public static (Measurements Measured, Moments Direct) Measure(SensorSet sensors, int order, double[] samples)
    {
        var (sensed, direct) = (new MeasurementAccumulator(sensors, order), new MomentAccumulator(sensors.Dim, order));
        sensed.Add(samples);
        direct.Add(samples);
        return (sensed.ToMeasurements(), direct.ToMoments());
    }

    /// <summary>Both sides get the same sensors and moments, each in the layout that it wants, and every entry is compared.</summary>
    private static (double Ours, double NumPy, double Memory) CompareLift(Bench bench, int t, int k, int d, int n)
    {
        var (low, high, random) = (PackedLayout.For(k, t), PackedLayout.For(d, t), new Gaussian(1));
        double[] frames = random.Frames(n, k, d),
            moments = random.Next(n * low.Length(t)),
            weights = [.. Enumerable.Repeat(1.0, n)],
            sum = new double[high.Length(t)];
        bench.Save("frames", frames);
        bench.Save("moments", moments);
        double numpy = After(bench.Peer($"numpy_lift.py {t} {k} {d} frames moments sum"), "seconds");

        long before = GC.GetAllocatedBytesForCurrentThread();
        var lift = new Lift(new LaneMatrices(frames, k, d, Cores.Count, Lanes.Width), low, high, t);
        double memory =
            (GC.GetAllocatedBytesForCurrentThread() - before) / (8.0 * (frames.Length + moments.Length + sum.Length));
        double ours = Best(() => lift.Sum(moments, low.Length(t), weights, sum));
        CheckClose(bench.Load("sum"), sum, "the lift");
        return (ours, numpy, memory);
    }
}
