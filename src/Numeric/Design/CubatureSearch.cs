namespace ZonalFusion.Numeric;

/// <summary>Chooses the sizes and the starts for attempts at a cubature.</summary>
internal sealed class CubatureSearch(CubatureProblem problem, Gaussian random, StepBudget budget)
{
    /// <summary>Restarts until a cubature is found or <paramref name="patience"/> has passed, and returns the best set.</summary>
    public PointSet AtSize(int count, TimeSpan patience, int mostStarts)
    {
        PointSet? best = null,
            current = null;
        for (
            int start = 0, sinceBetter = 0;
            start < (count < problem.ProvedFewest ? Math.Min(3, mostStarts) : mostStarts);
            start++, sinceBetter++
        )
        {
            // Mostly hop from the last good local minimum, and now and then start afresh.
            const int HopsWithoutGain = 12;
            if (sinceBetter > HopsWithoutGain)
                current = null;
            var found = problem.Solve(current is null ? problem.RandomStart(count, random) : Shake(current), budget);
            if (current is null || found.Gap < 0.98 * current.Gap)
                sinceBetter = 0;
            current = current is null || found.Gap < 1.2 * current.Gap ? found : current;
            best = best is null || found.Gap < best.Gap ? found : best;
            if (problem.IsSolved(best) || budget.Spent || budget.Elapsed > patience)
                break;
        }

        return best!;
    }

    /// <summary>Grows an easy size until it succeeds, to twice as much at most.</summary>
    public PointSet AnySize(int count, TimeSpan patience)
    {
        for (int largest = 2 * Math.Max(count, problem.Easy); ; count += 1 + (count / 10))
        {
            var found = AtSize(count, patience, mostStarts: 3);
            if (problem.IsSolved(found) || budget.Spent || budget.Elapsed > patience || count >= largest)
                return found;
        }
    }

    /// <summary>Closes in on the size that counting suggests, and then tries smaller ones until the time is up.</summary>
    public PointSet Smallest(int from)
    {
        var best = AnySize(from, TimeSpan.MaxValue);
        int failed = problem.CountedFewest - 1;
        for (int attempt = 0; problem.IsSolved(best) && best.Count > problem.ProvedFewest && !budget.Spent; attempt++)
        {
            // Symmetric cubatures can lie far below the next larger one, so every other attempt leaps.
            bool closing = best.Count - failed > 1,
                leap = !closing && attempt % 2 == 1 && best.Count < 300;
            int lowest = Math.Max(problem.ProvedFewest, best.Count * 5 / 8);
            int count =
                closing ? failed + ((best.Count - failed + 2) / 4)
                : leap ? random.Uniform.Next(Math.Min(lowest, best.Count - 1), best.Count)
                : best.Count - 1;
            var found =
                !leap && attempt % 4 == 0 && best.Count - count <= 3
                    ? problem.Solve(Shake(Thin(best, count)), budget)
                    : AtSize(
                        count,
                        TimeSpan.MaxValue,
                        mostStarts: closing || count >= 300 ? 1
                            : leap ? 3
                            : 10
                    );
            if (problem.IsSolved(found))
                best = found;
            else if (closing)
                failed = count;
        }

        return best;
    }

    /// <summary>Drops the lightest points.</summary>
    private PointSet Thin(PointSet points, int count)
    {
        int size = points.Rank * points.Dim;
        int[] kept =
        [
            .. Enumerable
                .Range(0, points.Count)
                .OrderByDescending(i => points.Roots?[i] ?? random.Uniform.NextDouble())
                .Take(count),
        ];
        return problem.Start([.. kept.SelectMany(i => points.Frames.AsSpan(i * size, size).ToArray())]);
    }

    /// <summary>Moves one light point somewhere else and jolts the others.</summary>
    private PointSet Shake(PointSet points)
    {
        int size = points.Rank * points.Dim,
            moved = Enumerable.Range(0, points.Count).MinBy(i => (points.Roots?[i] ?? 1) * random.Uniform.NextDouble());
        double[] frames = [.. points.Frames];
        double spacing = Math.Pow(points.Count, -1.0 / (points.Rank * (points.Dim - points.Rank)));
        Blas.AddScaled(
            0.6 * random.Uniform.NextDouble() * spacing / Math.Sqrt(points.Dim),
            random.Next(frames.Length),
            frames
        );
        random.Next(size).CopyTo(frames, moved * size);
        Frame.OrthonormalizeAll(frames, points.Rank, points.Dim);
        return problem.Start(frames);
    }
}
