using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>The whole command fuse beside NumPy's lifts alone, and the accumulator beside NumPy.</summary>
internal static class FusionSuite
{
    private const int Runs = 5;
    private const int SamplesToFuse = 500;
    private const int SamplesToAccumulate = 1_000_000;

    public static void Run(Workbench bench)
    {
        Header("work", "ours", "memory", "peer", "its time", "ratio");
        CompareFormula(bench);
        CompareLeastSquares(bench);
        CompareAccumulator(bench);
    }

    // The formula is not exact on random sensors. So the command is held to the library, and its lift to NumPy's.
    private static void CompareFormula(Workbench bench)
    {
        var shape = new Shape(Order: 4, Rank: 4, Dim: 40, Count: 4000);
        var (measured, _) = Samples.Measure(shape.RandomSensors(), shape.Order, SamplesToFuse);
        var expected = Fuser.Fuse(measured, new FusionOptions { Method = FusionMethod.Formula }).Moments;
        CompareCommand(bench, "formula", measured, expected, numpyLifts: 1);
    }

    private static void CompareLeastSquares(Workbench bench)
    {
        var shape = new Shape(Order: 4, Rank: 3, Dim: 20, Count: 1200);
        var (measured, truth) = Samples.Measure(shape.RandomSensors(), shape.Order, SamplesToFuse);
        CompareCommand(bench, "auto", measured, truth, numpyLifts: 40);
    }

    private static void CompareCommand(
        Workbench bench,
        string method,
        Measurements measured,
        Moments expected,
        int numpyLifts
    )
    {
        using (var file = File.Create(bench.PathOf("measured.json")))
            MeasurementFile.Write(file, measured);

        var shape = Shape.Of(measured.Sensors, measured.Order);
        double numpy = numpyLifts * LiftSuite.Compare(bench, shape).NumPySeconds;
        var ours = bench.TimeCommand($"fuse measured.json --method {method} -o fused.json", Runs);
        var fused = MomentFile.Read(bench.PathOf("fused.json"));
        Check.Close(expected.Central(shape.Order).Packed, fused.Central(shape.Order).Packed, "the fused moments");

        string work = $"`fuse --method {method}` at {shape}";
        string peer = $"{numpyLifts} of NumPy's lifts";
        Row(work, Time(ours.Seconds), Memory(ours), peer, Time(numpy), Ratio(numpy / ours.Seconds));
    }

    private static void CompareAccumulator(Workbench bench)
    {
        var shape = new Shape(Order: 4, Rank: 3, Dim: 10, Count: 100);
        var (order, rank, dim, count) = shape;
        var sensors = shape.RandomSensors();
        double[] samples = Samples.Skewed(SamplesToAccumulate, dim);

        bench.SaveDoubles("matrices", sensors.ToMatrixArray());
        bench.SaveDoubles("samples", samples);
        double numpy = bench.RunPeer($"numpy_measure.py {order} {rank} {dim} matrices samples central").Seconds;

        double ours = InProcess.BestSeconds(() => Accumulate(sensors, order, samples));
        var measured = Accumulate(sensors, order, samples);
        double[] central = [.. measured.Moments.SelectMany(moments => moments.CentralSeries.ToArray())];
        Check.Close(bench.LoadDoubles("central"), central, "the accumulated moments");

        string work = $"accumulating 10⁶ samples for {count} sensors at ({order}, {rank}, {dim})";
        Row(work, Time(ours), "", Code("numpy_measure.py"), Time(numpy), Ratio(numpy / ours));
    }

    private static Measurements Accumulate(SensorSet sensors, int order, double[] samples)
    {
        var accumulator = new MeasurementAccumulator(sensors, order);
        accumulator.Add(samples);
        return accumulator.ToMeasurements();
    }
}
