namespace ZonalFusion.Numeric;

/// <summary>Whether the sensors determine the moments of one order, and how to solve for them if they do.</summary>
/// <param name="Solver">Null if they do not.</param>
/// <param name="Rank">The number of independent combinations of moments that the sensors see.</param>
/// <param name="RankIsExact">Whether a factorisation revealed that number; otherwise it is an estimate.</param>
/// <param name="Amplification">The most by which the solution magnifies the sensors' root-mean-square error.</param>
internal sealed record OrderPlan(LeastSquares? Solver, int Rank, bool RankIsExact, double Amplification)
{
    public const int MostSteps = 20_000;
    private const double CheapReflections = 2e9,
        AffordableReflections = 3e10,
        Recovered = 1e-7;

    /// <summary>Small systems are factored, which reveals the rank. In large ones a random tensor is planted, and must come back.</summary>
    public static OrderPlan Choose(FusionSystem system, int order, Workspace work, CancellationToken cancellationToken)
    {
        int unknowns = system.High.Length(order);
        double measured = (double)system.PositiveWeights.Count(weight => weight > 0) * system.Low.Length(order);
        double cells = (double)system.Sensors.Count * system.Low.Length(order) * unknowns,
            reflections = cells * unknowns;
        bool cheap =
            reflections <= CheapReflections / 10 || (reflections <= CheapReflections && measured < 1.5 * unknowns);
        bool possible =
            unknowns <= NumericLimits.DenseUnknowns
            && cells <= 2.0 * NumericLimits.DenseUnknowns * NumericLimits.DenseUnknowns;
        if (measured < unknowns && !cheap)
            return new(null, (int)measured, false, double.PositiveInfinity);

        var iterative = new LeastSquares(system, order, null);
        var (error, converged, smallest) = Plant(
            system,
            order,
            iterative,
            work,
            cheap ? 3
                : possible ? 400
                : MostSteps,
            cancellationToken
        );
        if (converged && error <= Recovered)
        {
            return new(
                iterative,
                unknowns,
                true,
                1 / Math.Sqrt(smallest * system.Formulas[order - 1].SmallestEigenvalue)
            );
        }

        OrderPlan Lacking() =>
            new(
                null,
                unknowns - (int)Math.Clamp(Math.Round(error * error * unknowns), 1, unknowns),
                false,
                double.PositiveInfinity
            );
        if (!possible || (converged && reflections > CheapReflections))
            return Lacking();

        var matrix = LeastSquares.Matrix(system, order, cancellationToken);
        bool revealing = reflections <= AffordableReflections;
        var factor = revealing
            ? TriangularFactor.ByReflections(matrix, cancellationToken)
            : TriangularFactor.ByCholesky(matrix, cancellationToken);
        if (factor.Rank < unknowns)
            return new(null, factor.Rank, true, double.PositiveInfinity);
        var direct = new LeastSquares(system, order, factor);
        if (!revealing)
            (error, converged, _) = Plant(system, order, direct, work, 100, cancellationToken);
        return revealing || (converged && error <= Recovered)
            ? new(direct, unknowns, true, 1 / Math.Sqrt(factor.SmallestEigenvalue()))
            : Lacking();
    }

    private static (double Error, bool Converged, double SmallestEigenvalue) Plant(
        FusionSystem system,
        int order,
        LeastSquares solver,
        Workspace work,
        int maxSteps,
        CancellationToken cancellationToken
    )
    {
        // The seed is no likely choice of a user's, whose sensors must have nothing in common with the tensor.
        double[] multiplicity = system.High.Multiplicity(order),
            planted = new Gaussian(0x5EED0000 + order).Next(multiplicity.Length),
            found = new double[planted.Length];
        Blas.Divide(planted, Array.ConvertAll(multiplicity, Math.Sqrt));

        // Recovery usually shows well before full accuracy; only a failure needs that to be sure.
        for (double tolerance = 1e-9; ; tolerance = LeastSquares.FullAccuracy)
        {
            work.Lifts[order - 1].Project(planted, work.Residual, work.Scratch);
            List<(double, double)> lanczos = [];
            bool converged = solver
                .Solve(work, system.PositiveWeights, false, (maxSteps, tolerance), found, lanczos, cancellationToken)
                .Converged;
            Blas.AddScaled(-1, planted, found);
            double error = Math.Sqrt(Blas.Dot(found, found, multiplicity) / Blas.Dot(planted, planted, multiplicity));
            if (!converged || error <= Recovered || tolerance == LeastSquares.FullAccuracy)
                return (error, converged, SmallestRitzValue(lanczos));
        }
    }

    /// <summary>Conjugate gradients builds Lanczos' tridiagonal matrix in passing. Bisection finds the shift at which it stops being definite.</summary>
    private static double SmallestRitzValue(List<(double Length, double Ratio)> steps)
    {
        bool IsDefinite(double shift)
        {
            double pivot = 1;
            for (int i = 0; i < steps.Count && pivot > 0; i++)
            {
                double coupling = i == 0 ? 0 : steps[i].Ratio / steps[i - 1].Length;
                pivot =
                    (1 / steps[i].Length) + coupling - shift - (i == 0 ? 0 : coupling / steps[i - 1].Length / pivot);
            }

            return pivot > 0;
        }

        double low = 1e-30,
            high = steps.Count > 0 ? 1 / steps[0].Length : 1;
        for (int i = 0; i < 50; i++)
            (low, high) = Math.Sqrt(low * high) is var middle && IsDefinite(middle) ? (middle, high) : (low, middle);
        return high;
    }
}
