namespace ZonalFusion.Benchmarks;

/// <summary>The best wall time and the largest resident memory among the runs of a process.</summary>
internal readonly record struct Cost(double Seconds, double Megabytes)
{
    public static Cost Unmeasured => new(Seconds: double.PositiveInfinity, Megabytes: 0);

    public Cost With(Cost run) => new(Math.Min(Seconds, run.Seconds), Math.Max(Megabytes, run.Megabytes));
}
