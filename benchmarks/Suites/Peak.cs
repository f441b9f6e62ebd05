using System.Runtime.CompilerServices;
using ZonalFusion.Numeric;

namespace ZonalFusion.Benchmarks;

/// <summary>The most multiply-adds that the processor can do: independent chains in registers, on every core.</summary>
internal sealed class Peak : ILanesJob<double>
{
    /// <summary>So many that starting the threads does not count.</summary>
    private const int Rounds = 10_000_000;

    /// <summary>Enough to hide a multiply-add's latency, and few enough for sixteen vector registers.</summary>
    private const int Chains = 12;

    /// <summary>Every chain repeats x ← x/2 + 1, and so ends here.</summary>
    private const double FixedPoint = 2;

    public static double MultiplyAddsPerSecond()
    {
        int threads = Processor.MaxThreads;
        double seconds = InProcess.BestSeconds(() => Cores.For(threads, _ => RunOnOneCore()));
        return (double)Rounds * Chains * Processor.VectorWidth * threads / seconds;
    }

    public double Run<T>()
        where T : unmanaged, ILanes<T> => SumOfChains<T>(factor: 0.5, addend: 1);

    private static void RunOnOneCore()
    {
        double sum = Lanes.Run(Processor.VectorWidth, new Peak());
        Check.That(sum == FixedPoint * Chains * Processor.VectorWidth, "the chains' fixed point");
    }

    // The chains start apart, so that the compiler cannot merge them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double SumOfChains<T>(double factor, double addend)
        where T : unmanaged, ILanes<T>
    {
        T a = T.All(factor);
        T b = T.All(addend);
        T x0 = T.All(1);
        T x1 = T.All(3);
        T x2 = T.All(4);
        T x3 = T.All(5);
        T x4 = T.All(6);
        T x5 = T.All(7);
        T x6 = T.All(8);
        T x7 = T.All(9);
        T x8 = T.All(10);
        T x9 = T.All(11);
        T x10 = T.All(12);
        T x11 = T.All(13);
        for (int round = 0; round < Rounds; round++)
        {
            x0 = T.MultiplyAdd(x0, a, b);
            x1 = T.MultiplyAdd(x1, a, b);
            x2 = T.MultiplyAdd(x2, a, b);
            x3 = T.MultiplyAdd(x3, a, b);
            x4 = T.MultiplyAdd(x4, a, b);
            x5 = T.MultiplyAdd(x5, a, b);
            x6 = T.MultiplyAdd(x6, a, b);
            x7 = T.MultiplyAdd(x7, a, b);
            x8 = T.MultiplyAdd(x8, a, b);
            x9 = T.MultiplyAdd(x9, a, b);
            x10 = T.MultiplyAdd(x10, a, b);
            x11 = T.MultiplyAdd(x11, a, b);
        }

        return T.Sum(x0 + x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8 + x9 + x10 + x11);
    }
}
