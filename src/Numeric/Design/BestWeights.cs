using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// The weights that minimise ε² = ωᵀKω − 2λ·Σω + λ for given frames. Dividing them by their sum gives the minimum
/// among weights that add up to 1, since the potential is homogeneous.
/// </summary>
internal sealed class BestWeights
{
    private readonly double[] frames;
    private readonly KernelSums precise;
    private readonly DenseMatrix gram;
    private readonly CancellationToken cancellationToken;
    private readonly int count;
    private readonly double mean;

    public BestWeights(double[] frames, int rank, int dim, Kernel kernel, CancellationToken cancellationToken)
    {
        (this.frames, this.cancellationToken, count, mean) = (
            frames,
            cancellationToken,
            frames.Length / (rank * dim),
            kernel.LowerBound.ToDouble()
        );
        NumericLimits.RequireMemory(16.0 * count * count, $"the weights of {count} sensors");
        precise = KernelSums.Create(new KernelProgram([kernel], 0), count, rank, dim, precise: true);
        precise.Load(frames, new DoubleDouble[count]);
        gram = precise.Gram(cancellationToken);
    }

    /// <summary>K is singular when there are sensors to spare, so the solves are damped and repeated. They tend to the weights nearest to equal ones.</summary>
    public double[] Signed()
    {
        var factor = TriangularFactor.OfGram(gram, 1e-14 * Math.Sqrt(count), cancellationToken);
        double[] scratch = new double[count];
        return Refine([.. Enumerable.Repeat(1.0 / count, count)], defects => factor.Solve(defects, scratch));
    }

    /// <summary>The active-set method of Lawson and Hanson, on a Cholesky factor that gains and loses one row at a time.</summary>
    public double[] NonNegative()
    {
        var factor = new DenseMatrix(count, count);
        List<int> active = [];
        double[] weights = new double[count],
            pull = new double[count];
        var refused = new bool[count];
        for (int round = 0; round < 10 * count; round++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Array.Fill(pull, mean);
            for (int i = 0; i < count; i++)
            {
                pull[i] -= Blas.Dot(gram[i][..(i + 1)], weights);
                if (weights[i] != 0)
                    Blas.AddScaled(-weights[i], gram[i][..i], pull);
            }

            int best = Enumerable.Range(0, count).MaxBy(i => weights[i] > 0 || refused[i] ? 0 : pull[i]);
            if (weights[best] > 0 || refused[best] || pull[best] <= 1e-14 * mean)
                break;
            refused[best] = !TryAdd(factor, active, best);
            if (refused[best])
                continue;
            if (MoveToMinimum(factor, active, weights) && weights[best] > 0)
                Array.Clear(refused);
            refused[best] = weights[best] == 0;
        }

        double[] refined = Refine(weights, defects =>
        {
            double[] step = [.. active.Select(i => defects[i])];
            factor.SolveFactored(step);
            Array.Clear(defects);
            foreach (var (place, i) in active.Index())
                defects[i] = step[place];
        });
        return Array.ConvertAll(refined, weight => Math.Max(0, weight));
    }

    private static void Remove(DenseMatrix factor, List<int> active, int place)
    {
        active.RemoveAt(place);
        for (int i = place; i < active.Count; i++)
            factor[i + 1][..(i + 2)].CopyTo(factor[i]);

        // Rotations of neighbouring columns clear what now stands above the diagonal.
        for (int j = place; j < active.Count; j++)
        {
            double length = double.Hypot(factor[j][j], factor[j][j + 1]),
                cosine = factor[j][j] / length,
                sine = factor[j][j + 1] / length;
            for (int i = j; i < active.Count; i++)
            {
                var row = factor[i];
                (row[j], row[j + 1]) = (
                    (cosine * row[j]) + (sine * row[j + 1]),
                    (cosine * row[j + 1]) - (sine * row[j])
                );
            }
        }
    }

    private bool TryAdd(DenseMatrix factor, List<int> active, int sensor)
    {
        var row = factor[active.Count][..active.Count];
        for (int place = 0; place < active.Count; place++)
            row[place] = gram[Math.Max(sensor, active[place])][Math.Min(sensor, active[place])];
        factor.SolveLower(row);
        double rest = gram[sensor][sensor] - Blas.Dot(row, row);
        if (rest <= 1e-13 * gram[sensor][sensor])
            return false;
        factor[active.Count][active.Count] = Math.Sqrt(rest);
        active.Add(sensor);
        return true;
    }

    /// <summary>Walks towards the minimum on the active set, dropping each weight that reaches zero. True if one was dropped.</summary>
    private bool MoveToMinimum(DenseMatrix factor, List<int> active, double[] weights)
    {
        for (bool dropped = false; ; dropped = true)
        {
            double[] goal = [.. Enumerable.Repeat(mean, active.Count)];
            factor.SolveFactored(goal);
            double Reach(int place) =>
                goal[place] > 0 ? 1 : weights[active[place]] / (weights[active[place]] - goal[place] + double.Epsilon);
            int blocking = Enumerable.Range(0, goal.Length).MinBy(place => goal[place] > 0 ? 2 : Reach(place));
            double reach = Reach(blocking);
            for (int place = 0; place < goal.Length; place++)
                weights[active[place]] += reach * (goal[place] - weights[active[place]]);
            if (goal[blocking] > 0)
                return dropped;
            weights[active[blocking]] = 0;
            Remove(factor, active, blocking);
        }
    }

    /// <summary>Iterative refinement on defects in double-double, for as long as ε falls.</summary>
    private double[] Refine(double[] weights, Action<double[]> solve)
    {
        double[] best = weights,
            defects = new double[count];
        double least = double.PositiveInfinity;
        for (int step = 0; step < 40; step++)
        {
            precise.Load(frames, Array.ConvertAll(weights, weight => (DoubleDouble)weight));
            double gap = Math.Abs(precise.Defects(defects, null, cancellationToken)),
                before = least;
            (best, least) = gap < least ? (weights, gap) : (best, least);
            if (!(gap < 0.99 * before))
                break;
            solve(defects);
            weights = [.. weights.Zip(defects, (weight, change) => weight - change)];
        }

        double sum = best.Aggregate(default(DoubleDouble), (total, weight) => total + weight).High;
        return Array.ConvertAll(best, weight => weight / sum);
    }
}
