namespace ZonalFusion.Numeric;

/// <summary>
/// Takes one start to a cubature or a local minimum: first-order steps in doubles, and then steps in double-double. It
/// serves one number of points, and keeps its memory from start to start. See "Finding cubatures" in
/// docs/derivations.md.
/// </summary>
internal sealed class CubatureSolver(CubatureProblem problem, int count, StepBudget budget)
{
    /// <summary>Second-order steps keep two square matrices, which for this many unknowns take 1.3 GB.</summary>
    private const int MostSecondOrderUnknowns = 9000;

    /// <summary>
    /// Above this many, a factorisation costs so much that first-order steps get to try the last digits.
    /// </summary>
    private const int CheapSecondOrderUnknowns = 2000;

    /// <summary>From an ε² this small, only the last few digits are missing.</summary>
    private const double AlmostSolvedGap = 1e-22;

    /// <summary>
    /// Above this ε², doubles were precise enough: their steps ended at a local minimum, not in the noise.
    /// </summary>
    private const double LocalMinimumGap = 1e-12;

    /// <summary>A short run with equal weights, which only has to spread the points out.</summary>
    private const int SettlingSteps = 30;

    /// <summary>First-order steps are cheap enough to try this many even on the smallest problems.</summary>
    private const int LeastFirstOrderSteps = 150;

    /// <summary>
    /// A start that needs more than this many further ones is crawling, whatever a factorisation costs.
    /// </summary>
    private const double MostFurtherFirstOrderSteps = 4000;

    /// <summary>First-order steps in double-double that may be tried before second-order ones take over.</summary>
    private const int PreciseFirstOrderSteps = 100;

    /// <summary>
    /// These steps are slow, so they stop at this multiple of the target, which still counts as solved.
    /// </summary>
    private const double PreciseTargetSlack = 10;

    private readonly KernelSums fastSums = SumsFor(problem, count, precise: false);
    private readonly KernelSums preciseSums = SumsFor(problem, count, precise: true);
    private readonly double target = problem.Target(count);
    private readonly double noise = problem.Noise(count);
    private LevenbergMarquardt? secondOrder;

    public int Count => count;

    /// <summary>Solves from a start that may be anywhere.</summary>
    public PointSet Solve(PointSet start)
    {
        var points = start;
        if (start.Roots is not null)
        {
            // Points settle first, or light ones would vanish before they have found their place.
            var settled = FirstOrder(start with { Roots = null }, SettlingSteps);
            points = settled with { Roots = start.Roots };
        }

        return Finish(FirstOrder(points, FirstOrderSteps(points)));
    }

    /// <summary>Solves from a start that is near a cubature already.</summary>
    public PointSet Polish(PointSet start)
    {
        if (AffordsSecondOrder(start))
            return Finish(start);
        return Finish(FirstOrder(start, maxSteps: int.MaxValue));
    }

    private static KernelSums SumsFor(CubatureProblem problem, int count, bool precise) =>
        KernelSums.Create(problem.Program, count, problem.Rank, problem.Dim, precise);

    private static bool AffordsSecondOrder(PointSet points) => points.Unknowns <= MostSecondOrderUnknowns;

    /// <summary>First-order steps get about the time of ten second-order ones, if those can follow.</summary>
    private static int FirstOrderSteps(PointSet points)
    {
        if (!AffordsSecondOrder(points))
            return int.MaxValue;

        // Rough costs in one unit. A pair costs k·d for its overlap, and its polynomial counts as further columns.
        const double CostPerPairAndEntry = 12;
        const int ColumnsForPolynomial = 6;
        double pairs = (double)points.Count * points.Count;
        double costOfGradient = CostPerPairAndEntry * pairs * points.Rank * (points.Dim + ColumnsForPolynomial);
        double costOfTenSecondOrderSteps = Math.Pow(points.Unknowns, 3);
        double furtherSteps = Math.Min(MostFurtherFirstOrderSteps, costOfTenSecondOrderSteps / costOfGradient);
        return LeastFirstOrderSteps + (int)furtherSteps;
    }

    private PointSet FirstOrder(PointSet points, int maxSteps) =>
        QuasiNewton.Minimize(points, fastSums, target, noise, maxSteps, budget);

    private PointSet PreciseFirstOrder(PointSet points, int maxSteps) =>
        QuasiNewton.Minimize(points, preciseSums, PreciseTargetSlack * target, noise * Blas.Epsilon, maxSteps, budget);

    /// <summary>Measures ε² in double-double, and goes on in that precision if it is not yet small enough.</summary>
    private PointSet Finish(PointSet start)
    {
        var points = Measured(start);
        if (problem.IsSolved(points) || budget.Spent)
            return points;

        if (!AffordsSecondOrder(points))
            return points.Gap < LocalMinimumGap ? PreciseFirstOrder(points, maxSteps: int.MaxValue) : points;

        if (points.Gap < AlmostSolvedGap && points.Unknowns > CheapSecondOrderUnknowns)
        {
            points = PreciseFirstOrder(points, PreciseFirstOrderSteps);
            if (problem.IsSolved(points))
                return points;
        }

        secondOrder ??= new LevenbergMarquardt(problem.Program, preciseSums, points.Unknowns);
        return secondOrder.Minimize(points, target, budget);
    }

    private PointSet Measured(PointSet points)
    {
        try
        {
            preciseSums.Load(points.Frames, points.Weights());
            return points with { Gap = Math.Abs(preciseSums.Gaps(progress: null, budget.Cancellation)[0]) };
        }
        catch (OperationCanceledException) when (budget.Interrupted)
        {
            return points;
        }
    }
}
