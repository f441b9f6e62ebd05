namespace ZonalFusion.Numeric;

/// <summary>The place that a minimiser has reached, with ε² and its gradient, and one trial step from there.</summary>
internal sealed class Descent
{
    private readonly KernelSums sums;
    private PointSet trialPoints;

    public Descent(PointSet start, KernelSums sums)
    {
        this.sums = sums;
        Points = start;
        Gradient = new double[start.Coordinates];
        Gap = start.Evaluate(sums, Gradient);
        trialPoints = start;
        TrialGradient = new double[start.Coordinates];
    }

    public PointSet Points { get; private set; }

    public double Gap { get; private set; }

    public double[] Gradient { get; private set; }

    public double TrialGap { get; private set; }

    public double[] TrialGradient { get; private set; }

    /// <summary>Evaluates the points at the end of a step, without going there.</summary>
    public void Try(double length, double[] direction)
    {
        trialPoints = Points.Move(length, direction);
        TrialGap = trialPoints.Evaluate(sums, TrialGradient);
    }

    /// <summary>Goes to the last trial. The old gradient's array then serves the next one.</summary>
    public void Accept()
    {
        Points = trialPoints;
        Gap = TrialGap;
        (Gradient, TrialGradient) = (TrialGradient, Gradient);
    }
}
