namespace ZonalFusion.Numeric;

/// <summary>
/// Minimises Σ_j ω_j ‖U_j^⊗t M − T_j‖² for one order by conjugate gradients, without forming a matrix. The preconditioner is the
/// closed formula, which makes one step exact on a cubature, or a triangular factor, which makes the steps iterative refinement.
/// </summary>
internal sealed class LeastSquares(FusionSystem system, int order, TriangularFactor? factor)
{
    /// <summary>The relative residual at which only rounding is left.</summary>
    public const double FullAccuracy = 1e-15;

    public bool IsDirect => factor is not null;

    /// <summary>
    /// Solves for the measurements in the workspace's residual, where it leaves what they do not fit.
    /// <paramref name="lanczos"/> receives the step lengths and the ratios of successive gradients.
    /// </summary>
    public (int Steps, bool Converged) Solve(
        Workspace work,
        ReadOnlySpan<double> weights,
        bool startFromFormula,
        (int Steps, double Tolerance) limit,
        Span<double> x,
        List<(double Length, double Ratio)>? lanczos = null,
        CancellationToken cancellationToken = default
    )
    {
        int unknowns = system.High.Length(order),
            length = system.Low.Length(order);
        double[] multiplicity = system.High.Multiplicity(order);
        Span<double> residual = work.Residual.AsSpan(0, weights.Length * length),
            image = work.Image.AsSpan(0, residual.Length);
        Span<double> gradient = work.Gradient.AsSpan(0, unknowns),
            step = work.Step.AsSpan(0, unknowns),
            direction = work.Direction.AsSpan(0, unknowns);
        var lift = work.Lifts[order - 1];
        double scale = Blas.Normalizer(residual);
        Blas.Scale(scale, residual);
        double whole = SquaredNorm(residual, weights),
            previous = 0;
        x.Clear();
        direction.Clear();
        if (startFromFormula)
        {
            lift.Sum(residual, length, system.Weights, x);
            system.Formulas[order - 1].Apply(default, x, work.Scratch);
            lift.Project(x, image, work.Scratch);
            Blas.AddScaled(-1, image, residual);
        }

        int steps = 0;
        bool converged;
        for (; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            lift.Sum(residual, length, weights, gradient);
            Precondition(gradient, step, work.Scratch);

            // This is about the square of the part of the residual that a better solution could still remove.
            double removable = Blas.Dot(gradient, step, multiplicity);
            converged =
                removable <= (limit.Tolerance * limit.Tolerance * whole) + (1e-26 * SquaredNorm(residual, weights));
            if (converged || steps >= limit.Steps || double.IsNaN(removable))
                break;

            double ratio = steps == 0 ? 0 : removable / previous;
            Blas.Scale(ratio, direction);
            Blas.AddScaled(1, step, direction);
            lift.Project(direction, image, work.Scratch);

            // The exact line search: unlike the textbook quotient it cannot diverge once rounding dominates the gradient.
            double distance = Blas.Dot(gradient, direction, multiplicity) / SquaredNorm(image, weights);
            Blas.AddScaled(distance, direction, x);
            Blas.AddScaled(-distance, image, residual);
            lanczos?.Add((distance, ratio));
            previous = removable;
        }

        Blas.Scale(1 / scale, x);
        Blas.Scale(1 / scale, residual);
        return (steps, converged);
    }

    public double SquaredNorm(ReadOnlySpan<double> moments, ReadOnlySpan<double> weights)
    {
        double[] multiplicity = system.Low.Multiplicity(order);
        double sum = 0;
        for (int j = 0; j < weights.Length; j++, moments = moments[multiplicity.Length..])
            sum += weights[j] * Blas.Dot(moments, moments, multiplicity);
        return sum;
    }

    /// <summary>The weighted system in orthonormal coordinates, with a row for each unknown and a column for each measured number.</summary>
    public static DenseMatrix Matrix(FusionSystem system, int order, CancellationToken cancellationToken)
    {
        var (low, rank, dim) = (system.Low, system.Sensors.Rank, system.Sensors.Dim);
        double[] small = low.Multiplicity(order),
            large = system.High.Multiplicity(order);
        var matrix = new DenseMatrix(large.Length, system.Sensors.Count * small.Length);
        Cores.For(
            system.Sensors.Count,
            (long)matrix.Rows * matrix.Columns > 100_000,
            j =>
            {
                double[] frame = system.Sensors[j].Orthonormal,
                    transposed =
                    [.. Enumerable.Range(0, frame.Length).Select(i => frame[(i % rank * dim) + (i / rank)])];
                double[] unit = new double[small.Length],
                    lifted = new double[large.Length],
                    scratch = new double[low.SeriesLength];
                for (int beta = 0; beta < small.Length; unit[beta++] = 0)
                {
                    unit[beta] = Math.Sqrt(system.PositiveWeights[j] / small[beta]);
                    low.Transform(order, transposed, unit, lifted, scratch);
                    for (int alpha = 0; alpha < large.Length; alpha++)
                        matrix[alpha][(j * small.Length) + beta] = lifted[alpha] * Math.Sqrt(large[alpha]);
                }
            },
            cancellationToken
        );
        return matrix;
    }

    private void Precondition(ReadOnlySpan<double> gradient, Span<double> step, Span<double> scratch)
    {
        gradient.CopyTo(step);
        if (factor is null)
        {
            system.Formulas[order - 1].Apply(default, step, scratch);
            return;
        }

        double[] multiplicity = system.High.Multiplicity(order);
        for (int i = 0; i < step.Length; i++)
            step[i] *= Math.Sqrt(multiplicity[i]);
        factor.Solve(step, scratch);
        for (int i = 0; i < step.Length; i++)
            step[i] /= Math.Sqrt(multiplicity[i]);
    }
}
