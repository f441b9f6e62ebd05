using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// The weights that minimise ε² = ωᵀKω − 2λ·Σω + λ for given sensors. Dividing them by their sum gives the minimum
/// among weights that add up to 1, since the potential is homogeneous. See "Finding cubatures" in docs/derivations.md.
/// </summary>
internal sealed class BestWeights
{
    /// <summary>
    /// The shift of K's diagonal, relative to it and to √n: just above the rounding of the factorisation.
    /// </summary>
    private const double RelativeShift = 1e-14;

    /// <summary>The refinement goes on while a step brings ε² below this share of the best one before.</summary>
    private const double Progress = 0.99;

    /// <summary>Directions that K sees more weakly than the shift converge slowly, and are not waited for.</summary>
    private const int MostRefinements = 40;

    private readonly double[] matrices;
    private readonly int count;
    private readonly double mean;
    private readonly KernelSums preciseSums;
    private readonly DenseMatrix gram;
    private readonly CancellationToken cancellationToken;

    public BestWeights(double[] matrices, int rank, int dim, Kernel kernel, CancellationToken cancellationToken)
    {
        this.matrices = matrices;
        this.cancellationToken = cancellationToken;
        count = matrices.Length / (rank * dim);
        mean = kernel.LowerBound.ToDouble();

        // K and its factor.
        NumericLimits.RequireMemory(2.0 * sizeof(double) * count * count, $"the weights of {count} sensors");
        preciseSums = KernelSums.Create(new KernelProgram([kernel], derivatives: 0), count, rank, dim, precise: true);
        preciseSums.Load(matrices, weights: new DoubleDouble[count]);
        gram = preciseSums.Gram(cancellationToken);
    }

    /// <summary>
    /// K is singular when there are sensors to spare, so the solves are damped and repeated. They tend to the weights
    /// nearest to equal ones.
    /// </summary>
    public double[] Signed()
    {
        var factor = TriangularFactor.OfGram(gram, RelativeShift * Math.Sqrt(count), cancellationToken);
        var scratch = new double[count];
        var equal = new double[count];
        Array.Fill(equal, 1.0 / count);
        return Normalized(Refine(equal, defects => factor.Solve(defects, scratch)));
    }

    /// <summary>The best weights of which none is negative.</summary>
    public double[] NonNegative()
    {
        var activeSet = new ActiveSet(gram, mean);
        double[] weights = Normalized(Refine(activeSet.Minimize(cancellationToken), activeSet.Solve));

        // The refinement may push a tiny weight below zero.
        return Array.ConvertAll(weights, weight => Math.Max(0, weight));
    }

    private static double[] Normalized(double[] weights)
    {
        DoubleDouble sum = 0;
        foreach (double weight in weights)
            sum += weight;
        return Array.ConvertAll(weights, weight => weight / sum.High);
    }

    /// <summary>
    /// Iterative refinement on the defects Kω − λ in double-double, for as long as ε falls. <paramref name="solve"/>
    /// applies an approximate inverse of K in place.
    /// </summary>
    private double[] Refine(double[] start, Action<double[]> solve)
    {
        double[] weights = [.. start];
        double[] best = [.. start];
        double bestGap = double.PositiveInfinity;
        var defects = new double[count];
        for (int step = 0; step < MostRefinements; step++)
        {
            preciseSums.Load(matrices, Array.ConvertAll(weights, weight => (DoubleDouble)weight));
            double gap = Math.Abs(preciseSums.Defects(defects, gradients: null, cancellationToken));
            bool progressed = gap < Progress * bestGap;
            if (gap < bestGap)
            {
                weights.CopyTo(best, 0);
                bestGap = gap;
            }

            if (!progressed)
                break;
            solve(defects);
            Blas.AddScaled(-1, defects, weights);
        }

        return best;
    }
}
