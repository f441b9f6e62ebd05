namespace ZonalFusion.Numeric;

/// <summary>
/// Chooses the sizes and the starts for attempts at a cubature. Every search returns the best set that it has found.
/// See "Finding cubatures" in docs/derivations.md.
/// </summary>
internal sealed class CubatureSearch(CubatureProblem problem, Gaussian random, StepBudget budget)
{
    /// <summary>The starts at a size that is impossible, that is a guess, or that can simply be raised.</summary>
    private const int FewStarts = 3;

    /// <summary>The starts at the size just below the best one, which is the likeliest to succeed.</summary>
    private const int ManyStarts = 10;

    /// <summary>From this size on a start is costly, so a size gets only one, and there are no leaps.</summary>
    private const int LargeCount = 300;

    /// <summary>After more hops than this without a gain, a neighbourhood counts as exhausted.</summary>
    private const int HopsWithoutGain = 12;

    /// <summary>A hop gains if it brings ε² below this share; less may be the same minimum found again.</summary>
    private const double GainShare = 0.98;

    /// <summary>The hops go on from a minimum up to this much worse, so that they can cross to a better one.</summary>
    private const double ToleratedLoss = 1.2;

    /// <summary>A size that fails grows by one part in this many, so a few tries reach twice the size.</summary>
    private const int GrowthDivisor = 10;

    /// <summary>
    /// The counted size is mostly near the truth, so a try lies only one part in this many above a failure.
    /// </summary>
    private const int ClosingDivisor = 4;

    /// <summary>A leap goes down to this share of the best size at most.</summary>
    private const double LongestLeap = 5.0 / 8;

    /// <summary>One attempt in this many starts from the best cubature, which leaves most of them to explore.</summary>
    private const int ThinningPeriod = 4;

    /// <summary>A cubature that loses more points than this is no longer a good start.</summary>
    private const int MostThinnedPoints = 3;

    private readonly CubatureSizes sizes = problem.Sizes;
    private readonly StartingPoints starts = new(problem, random);
    private CubatureSolver? solver;

    /// <summary>
    /// Mostly hops from the last good local minimum, and now and then starts afresh. No start is made after
    /// <paramref name="patience"/> has passed.
    /// </summary>
    public PointSet AtSize(int count, TimeSpan patience, int mostStarts)
    {
        if (count < sizes.ProvedFewest)
            mostStarts = Math.Min(FewStarts, mostStarts);

        var best = Solve(starts.Random(count));
        var current = best;
        int startOfLastGain = 0;
        for (int start = 1; start < mostStarts; start++)
        {
            if (ShouldStop(best, patience))
                break;

            bool afresh = start - startOfLastGain > HopsWithoutGain;
            var found = Solve(afresh ? starts.Random(count) : starts.Shake(current));
            if (afresh || found.Gap < GainShare * current.Gap)
                startOfLastGain = start;
            if (afresh || found.Gap < ToleratedLoss * current.Gap)
                current = found;
            if (found.Gap < best.Gap)
                best = found;
        }

        return best;
    }

    /// <summary>Grows a size until it succeeds, to about twice itself or the easy size at most.</summary>
    public PointSet AnySize(int count, TimeSpan patience)
    {
        int largest = 2 * Math.Max(count, sizes.Easy);
        while (true)
        {
            var found = AtSize(count, patience, FewStarts);
            if (ShouldStop(found, patience) || count >= largest)
                return found;
            count += 1 + (count / GrowthDivisor);
        }
    }

    /// <summary>
    /// Closes in on the size that counting suggests, and then tries smaller ones until the time is up.
    /// </summary>
    public PointSet Smallest(int firstCount)
    {
        var best = AnySize(firstCount, TimeSpan.MaxValue);
        if (!problem.IsSolved(best))
            return best;

        int largestFailed = sizes.CountedFewest - 1;
        for (int attempt = 0; best.Count > sizes.ProvedFewest; attempt++)
        {
            if (budget.Spent)
                break;

            bool closing = best.Count - largestFailed > 1;
            var found = closing ? CloseIn(best, largestFailed, attempt) : Undercut(best, attempt);
            if (problem.IsSolved(found))
                best = found;
            else if (closing)
                largestFailed = found.Count;
        }

        return best;
    }

    /// <summary>Tries a size between one that has failed and the best one.</summary>
    private PointSet CloseIn(PointSet best, int largestFailed, int attempt)
    {
        int roundedPart = (best.Count - largestFailed + (ClosingDivisor / 2)) / ClosingDivisor;
        return Shrink(best, largestFailed + roundedPart, attempt, mostStarts: 1);
    }

    /// <summary>Tries a smaller size, although the next one has failed before or lies below the counted size.</summary>
    private PointSet Undercut(PointSet best, int attempt)
    {
        int next = best.Count - 1;

        // Symmetric cubatures can lie far below the next larger one, so every other attempt leaps.
        if (attempt % 2 == 1 && best.Count < LargeCount)
        {
            int lowest = Math.Max(sizes.ProvedFewest, (int)(LongestLeap * best.Count));
            int count = random.Uniform.Next(Math.Min(lowest, next), best.Count);
            return AtSize(count, TimeSpan.MaxValue, FewStarts);
        }

        return Shrink(best, next, attempt, mostStarts: next >= LargeCount ? 1 : ManyStarts);
    }

    /// <summary>
    /// Tries a size from random starts, or now and then from the best cubature less its lightest points.
    /// </summary>
    private PointSet Shrink(PointSet best, int count, int attempt, int mostStarts)
    {
        if (attempt % ThinningPeriod == 0 && best.Count - count <= MostThinnedPoints)
            return Solve(starts.Shake(starts.Thin(best, count)));
        return AtSize(count, TimeSpan.MaxValue, mostStarts);
    }

    private bool ShouldStop(PointSet best, TimeSpan patience) =>
        problem.IsSolved(best) || budget.Spent || budget.Elapsed > patience;

    private PointSet Solve(PointSet start)
    {
        if (solver?.Count != start.Count)
            solver = new CubatureSolver(problem, start.Count, budget);
        return solver.Solve(start);
    }
}
