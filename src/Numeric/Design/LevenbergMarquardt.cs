namespace ZonalFusion.Numeric;

/// <summary>
/// Damped second-order steps. Near the smallest sizes the equations are barely solvable and badly conditioned, and
/// first-order steps crawl. The value and the gradient are in double-double, so the steps go on to the last bit of the
/// frames. See "Finding cubatures" in docs/derivations.md.
/// </summary>
internal sealed class LevenbergMarquardt(KernelProgram program, KernelSums preciseSums, int unknowns)
{
    /// <summary>
    /// The first damping is ε, which keeps the convergence quadratic although rotations make the matrix singular. These
    /// bounds keep it clear of rounding, and small beside the matrix.
    /// </summary>
    private const double LeastFirstDamping = 1e-10;
    private const double MostFirstDamping = 1e-2;

    /// <summary>
    /// The matrix is in doubles, and a smaller shift would drown in the rounding of its factorisation.
    /// </summary>
    private const double LeastDamping = 1e-13;

    /// <summary>
    /// Here a step is a very short one down the gradient. If even that fails, this is a local minimum.
    /// </summary>
    private const double MostDamping = 1e3;

    /// <summary>
    /// Nielsen's rule: a failed step multiplies the damping by a factor that starts so, and then doubles.
    /// </summary>
    private const double FirstGrowth = 3;

    /// <summary>One good step lowers the damping to no less than this share, lest the next one overshoot.</summary>
    private const double FastestDecay = 0.2;

    /// <summary>
    /// If this many steps do not bring ε² below <see cref="StallShare"/> of itself, it is a local minimum.
    /// </summary>
    private const int StallSteps = 12;
    private const double StallShare = 0.8;

    /// <summary>An old factor is worth another step as long as the last one brought ε² below this share.</summary>
    private const double ReuseShare = 0.8;

    private readonly DenseMatrix matrix = new(unknowns, unknowns);
    private readonly DenseMatrix factor = new(unknowns, unknowns);

    /// <summary>The shift of the matrix's diagonal, relative to its mean.</summary>
    private double damping;

    /// <summary>Runs until ε² is below the target, nothing improves, or the budget is spent.</summary>
    public PointSet Minimize(PointSet start, double target, StepBudget budget) =>
        Descent.Run(start, preciseSums, budget, descent => Minimize(descent, target, budget));

    private void Minimize(Descent descent, double target, StepBudget budget)
    {
        damping = Math.Clamp(Math.Sqrt(Math.Abs(descent.Gap)), LeastFirstDamping, MostFirstDamping);
        List<double> earlierGaps = [];
        while (descent.Gap > target)
        {
            bool stalled = earlierGaps.Count >= StallSteps && descent.Gap > StallShare * earlierGaps[^StallSteps];
            if (stalled || !budget.TryStep(descent.Gap))
                break;

            earlierGaps.Add(descent.Gap);
            var tangents = new TangentSpace(descent.Points);
            GaussNewtonMatrix.Fill(matrix, program, tangents, cancellationToken: budget.Cancellation);
            if (!TryDescend(descent, tangents, budget))
                break;
            ReuseFactor(descent, tangents, target);
        }
    }

    /// <summary>Raises the damping until a step lowers ε², and takes that step. False if none does.</summary>
    private bool TryDescend(Descent descent, TangentSpace tangents, StepBudget budget)
    {
        double diagonal = MeanDiagonal();
        double growth = FirstGrowth;
        while (true)
        {
            if (damping > MostDamping)
                return false;

            double shift = damping * diagonal;
            if (factor.TryCholesky(matrix, shift, budget.Cancellation))
            {
                double predictedGain = SolveAndTry(descent, tangents, shift);
                if (descent.TrialGap < descent.Gap)
                {
                    AdaptDamping(gainRatio: (descent.Gap - descent.TrialGap) / predictedGain);
                    descent.Accept();
                    return true;
                }
            }

            damping *= growth;
            growth *= 2;
        }
    }

    /// <summary>
    /// Nielsen's rule: the damping falls if a step gained over half of what was predicted, and else rises.
    /// </summary>
    private void AdaptDamping(double gainRatio)
    {
        double change = Math.Max(FastestDecay, 1 - Math.Pow((2 * gainRatio) - 1, 3));
        damping = Math.Max(LeastDamping, damping * change);
    }

    /// <summary>Further steps with the same factor, each at a fraction of the cost of a new one.</summary>
    private void ReuseFactor(Descent descent, TangentSpace tangents, double target)
    {
        while (descent.Gap > target)
        {
            SolveAndTry(descent, tangents, shift: 0);
            bool worthwhile = descent.TrialGap < ReuseShare * descent.Gap;
            if (descent.TrialGap < descent.Gap)
                descent.Accept();
            if (!worthwhile)
                return;
        }
    }

    /// <summary>
    /// With ε² = |r|², solves (JᵀJ + shift·I)·x = Jᵀr by the factor, and tries the step −x. Returns the gain that the
    /// linear model predicts, x·Jᵀr + shift·|x|².
    /// </summary>
    private double SolveAndTry(Descent descent, TangentSpace tangents, double shift)
    {
        double[] halfGradient = tangents.ToUnknowns(descent.Gradient);
        Blas.Scale(0.5, halfGradient);
        double[] step = [.. halfGradient];
        factor.SolveFactored(step);
        descent.Try(length: -1, tangents.ToDirection(step));
        return Blas.Dot(step, halfGradient) + (shift * Blas.Dot(step, step));
    }

    private double MeanDiagonal()
    {
        double trace = 0;
        for (int i = 0; i < unknowns; i++)
            trace += matrix[i][i];
        return trace / unknowns;
    }
}
