namespace ZonalFusion.Numeric;

/// <summary>First-order steps (L-BFGS) on the potential, in memory linear in the number of sensors.</summary>
internal static class QuasiNewton
{
    private const int History = 16;

    /// <summary>
    /// Runs until ε² is below the target, nothing improves, or the steps are used up. Below <paramref name="noise"/> the value of
    /// the potential means nothing, while its gradient is still accurate; there the steps are judged by the gradient alone.
    /// </summary>
    public static PointSet Minimize(
        PointSet points,
        KernelSums sums,
        double target,
        double noise,
        int maxSteps,
        StepBudget budget
    )
    {
        double[] gradient = new double[points.Unknowns],
            next = new double[gradient.Length];
        double gap = points.Evaluate(sums, gradient, default),
            slopePerGap = 0,
            least = double.PositiveInfinity;
        var history = new List<(double[] Step, double[] Change, double Curvature)>();
        for (int step = 0, leastAt = 0; step < maxSteps; step++)
        {
            // In the noise, ε² is taken to stay in proportion to the squared gradient.
            double squared = Blas.Dot(gradient, gradient);
            slopePerGap = gap > 100 * noise || slopePerGap == 0 ? squared / Math.Max(gap, noise) : slopePerGap;
            double estimate = gap > 100 * noise ? gap : squared / slopePerGap;
            (least, leastAt) = estimate < 0.99 * least ? (estimate, step) : (least, leastAt);
            if (!(estimate > target) || squared == 0 || step - leastAt > 15 + (step / 8) || !budget.TryStep(estimate))
                break;

            double[] direction = Direction(gradient, history, points.Count);
            double slope = Blas.Dot(gradient, direction),
                length = 1,
                nextGap = gap;
            PointSet? moved = null;
            for (int trial = 0; trial < 12 && slope < 0 && moved is null; trial++)
            {
                var candidate = points.Move(length, direction);
                nextGap = candidate.Evaluate(sums, next, default);
                double change =
                    Math.Abs(nextGap - gap) > noise ? nextGap - gap : length * (slope + Blas.Dot(next, direction)) / 2;
                if (change <= 1e-4 * length * slope)
                    moved = candidate;
                else
                    length *= Math.Clamp(-slope * length / (2 * (change - (slope * length))), 0.05, 0.5);
            }

            if (moved is null)
                break;
            Blas.Scale(length, direction);
            double[] difference = [.. next];
            Blas.AddScaled(-1, gradient, difference);
            if (Blas.Dot(direction, difference) is > 0 and var curvature)
                history.Add((direction, difference, curvature));
            if (history.Count > History)
                history.RemoveAt(0);
            (points, gap, gradient, next) = (moved, nextGap, next, gradient);
        }

        return points with
        {
            Gap = Math.Max(gap, noise),
        };
    }

    private static double[] Direction(
        double[] gradient,
        List<(double[] Step, double[] Change, double Curvature)> history,
        int count
    )
    {
        double[] direction = [.. gradient],
            shares = new double[history.Count];
        for (int i = history.Count - 1; i >= 0; i--)
        {
            Blas.AddScaled(
                -(shares[i] = Blas.Dot(history[i].Step, direction) / history[i].Curvature),
                history[i].Change,
                direction
            );
        }

        // Without a history, no entry moves by more than a tenth, nor further than a flat kernel's curvature suggests.
        Blas.Scale(
            history.Count > 0
                ? history[^1].Curvature / Blas.Dot(history[^1].Change, history[^1].Change)
                : Math.Min(count, 0.1 / Blas.Largest(gradient)),
            direction
        );
        for (int i = 0; i < history.Count; i++)
        {
            Blas.AddScaled(
                shares[i] - (Blas.Dot(history[i].Change, direction) / history[i].Curvature),
                history[i].Step,
                direction
            );
        }

        Blas.Scale(-1, direction);
        return direction;
    }
}
