namespace ZonalFusion.Numeric;

/// <summary>
/// First-order steps (L-BFGS) on ε², in memory linear in the number of points. Below the noise of the sums the value of
/// ε² means nothing, while its gradient is still accurate; there the steps are judged by the gradient alone. See
/// "Finding cubatures" in docs/derivations.md.
/// </summary>
internal sealed class QuasiNewton
{
    /// <summary>ε² is believed while it is this many times the noise, and so has two good digits.</summary>
    private const double ClearOfNoise = 100;

    /// <summary>A step counts as progress if it brings ε² below this share of the last record.</summary>
    private const double Progress = 0.99;

    /// <summary>
    /// A run ends after this many steps without progress, and one more for every <see cref="StepsPerPatience"/> that it
    /// has taken: a long run is on a badly conditioned problem, whose plateaus are long too.
    /// </summary>
    private const int Patience = 15;
    private const int StepsPerPatience = 8;

    /// <summary>
    /// Armijo's condition with its usual constant: a step must gain this share of what its slope promises.
    /// </summary>
    private const double SufficientDecrease = 1e-4;

    /// <summary>Each trial at least halves the step, so after this many the direction is of no use.</summary>
    private const int MostTrials = 12;

    /// <summary>Bounds on the factor that shortens a failed step, since the parabola may fit badly.</summary>
    private const double HardestCut = 0.05;
    private const double MildestCut = 0.5;

    private readonly Descent descent;
    private readonly CurvatureHistory history;
    private readonly double noise;

    /// <summary>|∇ε²|²/ε² where ε² was last believed; zero before the first step.</summary>
    private double squaredGradientPerGap;

    private QuasiNewton(Descent descent, double noise)
    {
        this.descent = descent;
        history = new CurvatureHistory(descent.Points.Count);
        this.noise = noise;
    }

    /// <summary>Runs until ε² is below the target, nothing improves, or the steps are used up.</summary>
    public static PointSet Minimize(
        PointSet start,
        KernelSums sums,
        double target,
        double noise,
        int maxSteps,
        StepBudget budget
    )
    {
        var end = Descent.Run(start, sums, budget, descent =>
            new QuasiNewton(descent, noise).Run(target, maxSteps, budget)
        );
        return end with { Gap = Math.Max(end.Gap, noise) };
    }

    private void Run(double target, int maxSteps, StepBudget budget)
    {
        double record = double.PositiveInfinity;
        int stepOfRecord = 0;
        for (int step = 0; step < maxSteps; step++)
        {
            double squaredGradient = Blas.Dot(descent.Gradient, descent.Gradient);
            double gap = EstimateGap(squaredGradient);
            if (gap < Progress * record)
            {
                record = gap;
                stepOfRecord = step;
            }

            bool canGain = gap > target && squaredGradient != 0;
            bool stalled = step - stepOfRecord > Patience + (step / StepsPerPatience);
            if (!canGain || stalled)
                break;
            if (!budget.TryStep(gap) || !TryDescend())
                break;
        }
    }

    /// <summary>In the noise, ε² is taken to stay in proportion to the squared gradient.</summary>
    private double EstimateGap(double squaredGradient)
    {
        bool believed = descent.Gap > ClearOfNoise * noise;
        if (believed || squaredGradientPerGap == 0)
            squaredGradientPerGap = squaredGradient / Math.Max(descent.Gap, noise);
        return believed ? descent.Gap : squaredGradient / squaredGradientPerGap;
    }

    /// <summary>Takes one step, which is shortened until it gains enough. False if none does.</summary>
    private bool TryDescend()
    {
        double[] direction = history.Direction(descent.Gradient);
        double slope = Blas.Dot(descent.Gradient, direction);
        bool downhill = slope < 0;
        if (!downhill)
            return false;

        double length = 1;
        for (int trial = 0; trial < MostTrials; trial++)
        {
            descent.Try(length, direction);
            double change = TrialChange(length, direction, slope);
            if (change <= SufficientDecrease * length * slope)
            {
                Accept(length, direction);
                return true;
            }

            // Go to the lowest point of the parabola that has this slope and this change.
            double cut = -slope * length / (2 * (change - (slope * length)));
            length *= Math.Clamp(cut, HardestCut, MildestCut);
        }

        return false;
    }

    /// <summary>
    /// The change of ε² along the trial step: in the noise, by the trapezoidal rule on the two slopes.
    /// </summary>
    private double TrialChange(double length, double[] direction, double slope)
    {
        double change = descent.TrialGap - descent.Gap;
        if (Math.Abs(change) > noise)
            return change;
        return length * (slope + Blas.Dot(descent.TrialGradient, direction)) / 2;
    }

    private void Accept(double length, double[] direction)
    {
        Blas.Scale(length, direction);
        double[] gradientChange = [.. descent.TrialGradient];
        Blas.AddScaled(-1, descent.Gradient, gradientChange);
        history.Add(step: direction, gradientChange);
        descent.Accept();
    }
}
