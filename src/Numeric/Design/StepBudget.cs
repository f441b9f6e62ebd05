using System.Diagnostics;

namespace ZonalFusion.Numeric;

/// <summary>Ends an optimisation after a time, a number of steps, or on request. The best set so far is kept in every case.</summary>
internal sealed class StepBudget(
    TimeSpan? timeLimit,
    long? maxSteps,
    IProgress<double>? progress,
    CancellationToken cancellationToken
)
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long steps;

    public TimeSpan Elapsed => clock.Elapsed;

    public bool Interrupted => cancellationToken.IsCancellationRequested;

    public bool Spent => Interrupted || Elapsed >= timeLimit || steps >= maxSteps;

    /// <summary>Whether progress is the share of the time, and not that of the digits gained.</summary>
    public bool ReportsTime { get; init; }

    public bool TryStep(double gap)
    {
        if (Spent)
            return false;
        steps++;
        progress?.Report(
            ReportsTime ? Elapsed / timeLimit!.Value : Math.Clamp(Math.Log10(Math.Abs(gap) + 1e-40) / -28, 0, 1)
        );
        return true;
    }
}
