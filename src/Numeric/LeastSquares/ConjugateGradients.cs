namespace ZonalFusion.Numeric;

/// <summary>
/// Minimises ‖A·x − readings‖ without forming a matrix. See "Sensors that are no cubature" in docs/derivations.md.
/// It holds working memory, so it serves one caller at a time.
/// </summary>
internal sealed class ConjugateGradients
{
    /// <summary>
    /// The gradient of a large residual carries that residual's rounding. So no step can remove less than this share
    /// of it, about a thousand units in the last place.
    /// </summary>
    private const double ResidualRounding = 1e-13;

    /// <summary>On a nearly singular problem, longer runs of steps lose their conjugacy and drift away.</summary>
    private const int StepsPerRestart = 2;

    /// <summary>
    /// Each restart gains about the digits that the conditioning leaves, so this many suffice if any are left.
    /// </summary>
    private const int MostRestarts = 40;

    /// <summary>
    /// Above this amplification, whose square uses up all digits, the rounding of a first step exceeds the solution.
    /// </summary>
    private const double NearlySingular = 1e8;

    /// <summary>
    /// Whatever the estimate of the amplification, a solution that leaves more than this share is none.
    /// </summary>
    private const double LoosestResidualRounding = 1e-2;

    private readonly double[] gradientBuffer;
    private readonly double[] stepBuffer;
    private readonly double[] directionBuffer;
    private readonly double[] imageBuffer;
    private readonly double[] scratch;

    /// <summary>The readings as they were given; made only for a problem that is nearly singular.</summary>
    private double[]? givenBuffer;

    /// <summary>With room for this operator, and for those of lower orders on the same sensors.</summary>
    public ConjugateGradients(LeastSquaresOperator largest)
    {
        gradientBuffer = new double[largest.Unknowns];
        stepBuffer = new double[largest.Unknowns];
        directionBuffer = new double[largest.Unknowns];
        imageBuffer = new double[largest.ReadingsLength];
        scratch = new double[largest.Layout.SeriesLength];
    }

    /// <summary>Solves from x = 0, and leaves in <paramref name="readings"/> what x does not fit.</summary>
    /// <param name="problem">The operator, its preconditioner, and how to start.</param>
    /// <param name="rule">When to stop.</param>
    /// <param name="readings">The readings, of a size whose square is a normal double; and then their residual.</param>
    /// <param name="x">The packed solution.</param>
    /// <param name="lanczos">Receives the steps, if the spectrum is wanted.</param>
    /// <param name="cancellationToken">Is checked at each step.</param>
    public Convergence Solve(
        LeastSquaresProblem problem,
        StoppingRule rule,
        Span<double> readings,
        Span<double> x,
        LanczosMatrix? lanczos = null,
        CancellationToken cancellationToken = default
    )
    {
        double negligible = rule.Tolerance * rule.Tolerance * problem.Operator.SquaredNorm(readings);
        x.Clear();
        if (problem.Amplification > NearlySingular)
            return IterateWithRestarts(problem, negligible, readings, x, cancellationToken);
        if (problem.Cubature is { } cubature)
            StartFromFormula(cubature, readings, x);
        return Iterate(problem, rule.MaxSteps, negligible, readings, x, lanczos, cancellationToken);
    }

    private void StartFromFormula(CubatureRule cubature, Span<double> residual, Span<double> x)
    {
        var image = imageBuffer.AsSpan(0, residual.Length);
        cubature.Operator.Adjoint(residual, x);
        cubature.Formula.Precondition(x, scratch);
        cubature.Operator.Apply(x, image);
        Blas.AddScaled(-1, image, residual);
    }

    /// <summary>
    /// The first steps on a nearly singular problem are far longer than the solution, and their rounding stays in the
    /// updated residual. So that is computed afresh, and the iteration goes on from there.
    /// </summary>
    private Convergence IterateWithRestarts(
        LeastSquaresProblem problem,
        double negligible,
        Span<double> residual,
        Span<double> x,
        CancellationToken cancellationToken
    )
    {
        givenBuffer ??= new double[imageBuffer.Length];
        var given = givenBuffer.AsSpan(0, residual.Length);
        residual.CopyTo(given);

        // The rounding of the gradient is amplified too, which matters where noise leaves a large residual.
        double rounding = Math.Min(Blas.Epsilon * problem.Amplification, LoosestResidualRounding);
        int total = 0;
        for (int round = 0; round < MostRestarts; round++)
        {
            double floor = negligible + (rounding * rounding * problem.Operator.SquaredNorm(residual));
            var (steps, converged) = Iterate(
                problem,
                StepsPerRestart,
                floor,
                residual,
                x,
                lanczos: null,
                cancellationToken
            );
            if (converged && steps == 0)
                return new(total, Converged: true);
            total += steps;

            problem.Operator.Apply(x, residual);
            Blas.Scale(-1, residual);
            Blas.AddScaled(1, given, residual);
        }

        return new(total, Converged: false);
    }

    private Convergence Iterate(
        LeastSquaresProblem problem,
        int maxSteps,
        double negligible,
        Span<double> residual,
        Span<double> x,
        LanczosMatrix? lanczos,
        CancellationToken cancellationToken
    )
    {
        var system = problem.Operator;
        Array.Clear(directionBuffer, 0, system.Unknowns);
        double lastRemovable = 0;
        for (int steps = 0; ; steps++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double removable = FindDescent(problem, residual);
            if (removable <= negligible + (ResidualRounding * ResidualRounding * system.SquaredNorm(residual)))
                return new(steps, Converged: true);
            if (steps >= maxSteps || double.IsNaN(removable))
                return new(steps, Converged: false);

            double ratio = steps == 0 ? 0 : removable / lastRemovable;
            double length = Advance(system, ratio, residual, x);
            lanczos?.Add(length, ratio);
            lastRemovable = removable;
        }
    }

    /// <summary>
    /// Computes the gradient and the preconditioned step. Their product is about the square of the part of the
    /// residual that a better solution could still remove.
    /// </summary>
    private double FindDescent(LeastSquaresProblem problem, ReadOnlySpan<double> residual)
    {
        var gradient = gradientBuffer.AsSpan(0, problem.Operator.Unknowns);
        var step = stepBuffer.AsSpan(0, gradient.Length);
        problem.Operator.Adjoint(residual, gradient);
        gradient.CopyTo(step);
        problem.Preconditioner.Precondition(step, scratch);
        return problem.Operator.InnerProduct(gradient, step);
    }

    /// <summary>
    /// Moves along the step plus <paramref name="ratio"/> times the last direction, and returns how far.
    /// </summary>
    private double Advance(LeastSquaresOperator system, double ratio, Span<double> residual, Span<double> x)
    {
        var direction = directionBuffer.AsSpan(0, system.Unknowns);
        var image = imageBuffer.AsSpan(0, residual.Length);
        Blas.Scale(ratio, direction);
        Blas.AddScaled(1, stepBuffer.AsSpan(0, direction.Length), direction);
        system.Apply(direction, image);

        // The exact line search: unlike the textbook quotient it cannot diverge once rounding dominates the gradient.
        double length = system.InnerProduct(gradientBuffer, direction) / system.SquaredNorm(image);
        Blas.AddScaled(length, direction, x);
        Blas.AddScaled(-length, image, residual);
        return length;
    }
}

/// <summary>How an iteration has ended.</summary>
internal readonly record struct Convergence(int Steps, bool Converged);
