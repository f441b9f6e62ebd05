namespace ZonalFusion.Numeric;

/// <summary>The place that a minimiser has reached, with ε² and its gradient, and one trial step from there.</summary>
internal sealed class Descent
{
    private readonly KernelSums sums;
    private readonly CancellationToken cancellationToken;
    private PointSet trialPoints;

    private Descent(PointSet start, KernelSums sums, CancellationToken cancellationToken)
    {
        this.sums = sums;
        this.cancellationToken = cancellationToken;
        Points = start;
        Gradient = new double[start.Coordinates];
        Gap = start.Evaluate(sums, Gradient, cancellationToken);
        trialPoints = start;
        TrialGradient = new double[start.Coordinates];
    }

    public PointSet Points { get; private set; }

    public double Gap { get; private set; }

    public double[] Gradient { get; private set; }

    public double TrialGap { get; private set; }

    public double[] TrialGradient { get; private set; }

    /// <summary>
    /// Lets a minimiser descend from a start. If it is interrupted, even within a step, the last place counts.
    /// </summary>
    public static PointSet Run(PointSet start, KernelSums sums, StepBudget budget, Action<Descent> minimize)
    {
        Descent? descent = null;
        try
        {
            descent = new Descent(start, sums, budget.Cancellation);
            minimize(descent);
        }
        catch (OperationCanceledException) when (budget.Interrupted)
        {
            if (descent is null)
                return start;
        }

        return descent!.Points with
        {
            Gap = descent.Gap,
        };
    }

    /// <summary>Evaluates the points at the end of a step, without going there.</summary>
    public void Try(double length, double[] direction)
    {
        trialPoints = Points.Move(length, direction);
        TrialGap = trialPoints.Evaluate(sums, TrialGradient, cancellationToken);
    }

    /// <summary>Goes to the last trial. The old gradient's array then serves the next one.</summary>
    public void Accept()
    {
        Points = trialPoints;
        Gap = TrialGap;
        (Gradient, TrialGradient) = (TrialGradient, Gradient);
    }
}
