using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace ZonalFusion.Benchmarks;

/// <summary>Times a call with BenchmarkDotNet, in this process, so that the caller can check the result.</summary>
public class InProcess
{
    private const int IterationMilliseconds = 100;

    /// <summary>Half a second, in which the runtime replaces a hot method's first code by the optimised one.</summary>
    private const int WarmupIterations = 5;

    /// <summary>A second, which is as long as the NumPy peers repeat their work.</summary>
    private const int TimedIterations = 10;

    // Some calls take a second, so none is unrolled. The peers' times include their loop, so ours do too.
    private static readonly Job ShortJob = Job
        .Default.WithToolchain(InProcessNoEmitToolchain.Instance)
        .WithIterationTime(TimeInterval.FromMilliseconds(IterationMilliseconds))
        .WithWarmupCount(WarmupIterations)
        .WithIterationCount(TimedIterations)
        .WithUnrollFactor(1)
        .WithEvaluateOverhead(value: false);

    // BenchmarkDotNet makes the instance itself, so the work reaches it through a static field.
    private static Action? nextWork;

    private readonly Action work = nextWork!;

    /// <summary>The seconds of one call in the fastest iteration. The peers give their best time too.</summary>
    public static double BestSeconds(Action work)
    {
        nextWork = work;
        var log = new AccumulationLogger();
        var config = ManualConfig
            .CreateEmpty()
            .AddJob(ShortJob)
            .AddLogger(log)
            .WithOptions(ConfigOptions.DisableLogFile);
        var statistics = BenchmarkRunner.Run<InProcess>(config).Reports.SingleOrDefault()?.ResultStatistics;
        if (statistics is null)
            throw new InvalidOperationException($"The benchmark failed:\n{log.GetLog()}");
        return TimeInterval.FromNanoseconds(statistics.Min).ToSeconds();
    }

    /// <summary>What BenchmarkDotNet calls.</summary>
    [Benchmark]
    public void Call() => work();
}
