namespace ZonalFusion.Numeric;

/// <summary>
/// Damped second-order steps. Near the smallest sizes the equations are barely solvable and badly conditioned, and first-order
/// steps crawl. The value and the gradient are in double-double, so the steps go on to the last bit of the frames.
/// </summary>
internal sealed class LevenbergMarquardt(KernelProgram program, KernelSums precise, int unknowns)
{
    private readonly DenseMatrix matrix = new(unknowns, unknowns),
        factor = new(unknowns, unknowns);

    public static int UnknownsOf(PointSet points) =>
        points.Count * ((points.Rank * (points.Dim - points.Rank)) + (points.Roots is null ? 0 : 1));

    public PointSet Minimize(PointSet points, double target, StepBudget budget)
    {
        const int Window = 12;
        double[] gradient = new double[points.Unknowns],
            next = new double[gradient.Length];
        double gap = points.Evaluate(precise, gradient, default),
            damping = Math.Clamp(Math.Sqrt(Math.Abs(gap)), 1e-10, 1e-2);
        List<double> gaps = [];

        // Progress that slows to a halt means a local minimum.
        while (gap > target && !(gaps.Count >= Window && gap > 0.8 * gaps[^Window]) && budget.TryStep(gap))
        {
            gaps.Add(gap);
            double[] bases = Frame.Complete(points.Frames, points.Rank, points.Dim);
            GaussNewtonMatrix.Fill(matrix, program, points, bases);
            double diagonal = Enumerable.Range(0, unknowns).Average(i => matrix[i][i]);
            for (double growth = 3; ; damping *= growth, growth *= 2)
            {
                if (damping > 1e3 || budget.Interrupted)
                    return points with { Gap = gap };
                if (!factor.TryCholesky(matrix, damping * diagonal))
                    continue;
                var (moved, predicted) = Step(points, bases, gradient, damping * diagonal);
                double movedGap = moved.Evaluate(precise, next, default);
                if (!(movedGap < gap))
                    continue;
                double gain = (gap - movedGap) / predicted;
                damping = Math.Max(1e-13, damping * Math.Max(0.2, 1 - Math.Pow((2 * gain) - 1, 3)));
                (points, gap, gradient, next) = (moved, movedGap, next, gradient);

                // While it halves the gap, the factor serves for further steps at a fraction of the cost.
                for (bool worthwhile = true; worthwhile && gap > target; )
                {
                    moved = Step(points, bases, gradient, 0).Moved;
                    movedGap = moved.Evaluate(precise, next, default);
                    worthwhile = movedGap < 0.8 * gap;
                    if (movedGap < gap)
                        (points, gap, gradient, next) = (moved, movedGap, next, gradient);
                }

                break;
            }
        }

        return points with
        {
            Gap = gap,
        };
    }

    private (PointSet Moved, double PredictedGain) Step(
        PointSet points,
        double[] bases,
        double[] gradient,
        double shift
    )
    {
        int dim = points.Dim,
            rank = points.Rank,
            block = unknowns / points.Count,
            moves = rank * (dim - rank);
        Span<double> Normal(int i) => bases.AsSpan(((i / block * dim) + rank + (i % block % (dim - rank))) * dim, dim);
        int Row(int i) => ((i / block * rank) + (i % block / (dim - rank))) * dim;
        double[] slope = new double[unknowns],
            direction = new double[gradient.Length];
        for (int i = 0; i < unknowns; i++)
        {
            slope[i] =
                (
                    i % block < moves
                        ? Blas.Dot(Normal(i), gradient.AsSpan(Row(i)))
                        : gradient[points.Frames.Length + (i / block)]
                ) / 2;
        }

        double[] step = [.. slope];
        factor.SolveFactored(step);
        for (int i = 0; i < unknowns; i++)
        {
            if (i % block < moves)
                Blas.AddScaled(step[i], Normal(i), direction.AsSpan(Row(i)));
            else
                direction[points.Frames.Length + (i / block)] = step[i];
        }

        return (points.Move(-1, direction), Blas.Dot(step, slope) + (shift * Blas.Dot(step, step)));
    }
}
