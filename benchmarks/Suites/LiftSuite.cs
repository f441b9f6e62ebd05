using MathNet.Numerics.Statistics;
using ZonalFusion.Numeric;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>The lift, which is the hot step of fusion, beside NumPy and beside the processor's peak.</summary>
internal static class LiftSuite
{
    private static readonly Shape[] Shapes =
    [
        new(Order: 4, Rank: 2, Dim: 4, Count: 80),
        new(Order: 3, Rank: 4, Dim: 100, Count: 2000),
        new(Order: 4, Rank: 3, Dim: 20, Count: 1200),
        new(Order: 4, Rank: 4, Dim: 40, Count: 4000),
        new(Order: 6, Rank: 2, Dim: 12, Count: 3500),
        new(Order: 4, Rank: 1, Dim: 20, Count: 18000),
    ];

    public static void Run(Workbench bench)
    {
        double peak = Peak.MultiplyAddsPerSecond();
        List<double> ratios = [];
        Header("(t, k, d, sensors)", "ours", "NumPy", "ratio", "share of the peak", "memory ÷ packed input and output");
        foreach (var shape in Shapes)
        {
            var (ours, numpy, relativeMemory) = Compare(bench, shape);
            double multiplyAdds = shape.Count * Lift.Operations(shape.Order, shape.Rank, shape.Dim);
            double share = multiplyAdds / ours / peak;
            ratios.Add(numpy / ours);
            Row($"{shape}", Time(ours), Time(numpy), Ratio(numpy / ours), $"{share:0%}", Ratio(relativeMemory));
        }

        string mean = Ratio(ratios.GeometricMean());
        double billions = peak / 1e9;
        Console.WriteLine($"\nGeometric mean of the ratios: {mean}.");
        Console.WriteLine($"Peak: {billions:0}e9 multiply-adds a second, {Processor.VectorWidth} doubles a vector.");
    }

    /// <summary>Both sides get the same input, each in the layout that it wants, and every entry is compared.</summary>
    public static (double OurSeconds, double NumPySeconds, double RelativeMemory) Compare(Workbench bench, Shape shape)
    {
        var (order, rank, dim, count) = shape;
        int sensorLength = SymmetricTensor.PackedLength(rank, order);
        var random = new Gaussian(seed: 1);
        double[] frames = random.Frames(count, rank, dim);
        double[] moments = random.Next(count * sensorLength);
        double[] weights = [.. Enumerable.Repeat(1.0, count)];
        double[] sum = new double[SymmetricTensor.PackedLength(dim, order)];

        bench.SaveDoubles("frames", frames);
        bench.SaveDoubles("moments", moments);
        double numpy = bench.RunPeer($"numpy_lift.py {order} {rank} {dim} frames moments sum").Seconds;

        var (lift, allocatedBytes) = Prepare(frames, shape);
        double ours = InProcess.BestSeconds(() => lift.Sum(moments, sensorLength, weights, sum));
        Check.Close(bench.LoadDoubles("sum"), sum, "the lift");

        double packedBytes = (double)sizeof(double) * (frames.Length + moments.Length + sum.Length);
        return (ours, numpy, allocatedBytes / packedBytes);
    }

    private static (Lift Lift, long AllocatedBytes) Prepare(double[] frames, Shape shape)
    {
        var sensorLayout = PackedLayout.For(shape.Rank, shape.Order);
        var fusedLayout = PackedLayout.For(shape.Dim, shape.Order);
        long before = GC.GetAllocatedBytesForCurrentThread();
        var matrices = new LaneMatrices(frames, shape.Rank, shape.Dim, Processor.MaxThreads, Processor.VectorWidth);
        var lift = new Lift(matrices, sensorLayout, fusedLayout, shape.Order);
        return (lift, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
