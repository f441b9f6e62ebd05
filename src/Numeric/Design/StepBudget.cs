using System.Diagnostics;

namespace ZonalFusion.Numeric;

/// <summary>Counts an optimisation's steps, reports its progress, and ends it after a limit or on request.</summary>
internal sealed class StepBudget(
    TimeSpan? timeLimit,
    long? maxSteps,
    IProgress<double>? progress,
    CancellationToken cancellationToken
)
{
    /// <summary>The work is as good as done at ε = 1e-14, where ε² has this many zeros.</summary>
    private const double DigitsToGain = 28;

    /// <summary>Keeps the logarithm finite, and lies below any gap that double-double can tell.</summary>
    private const double TinyGap = 1e-40;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private long steps;

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>For work within one step, which may take seconds.</summary>
    public CancellationToken Cancellation => cancellationToken;

    public bool Interrupted => cancellationToken.IsCancellationRequested;

    public bool Spent => Interrupted || Elapsed >= timeLimit || steps >= maxSteps;

    /// <summary>Whether progress is the share of the time limit, and not that of the digits gained.</summary>
    public bool ReportsTime { get; init; }

    /// <summary>Books one step from the given ε², unless the budget is spent.</summary>
    public bool TryStep(double gap)
    {
        if (Spent)
            return false;

        steps++;
        progress?.Report(ShareDone(gap));
        return true;
    }

    private double ShareDone(double gap)
    {
        if (ReportsTime && timeLimit is TimeSpan limit)
            return Elapsed / limit;

        double digitsGained = -Math.Log10(Math.Abs(gap) + TinyGap);
        return Math.Clamp(digitsGained / DigitsToGain, 0, 1);
    }
}
