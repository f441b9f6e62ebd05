using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// Fits the orders 1 to t to the sensors' measurements, each order alone. See "Sensors that are no cubature" in
/// docs/derivations.md. It may be called from several threads.
/// </summary>
internal sealed class SeriesFit
{
    /// <summary>The preconditioner was made for other weights, so a fit that needs more steps is given up.</summary>
    private const int RefitSteps = 500;

    private readonly SensorGroup[] groups;
    private readonly ClosedFormula[] formulas;
    private readonly Pool<Workspace> workspaces;

    /// <summary>Where each sensor's series starts in the measurements, and where the last one ends.</summary>
    private readonly int[] starts;

    public SeriesFit(
        SensorSet sensors,
        int order,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        Sensors = sensors;
        Layout = PackedLayout.For(sensors.Dim, order);
        Weights = sensors.PositiveWeights();
        groups = SensorGroup.ByRank(sensors, order, threads);
        formulas = ClosedFormula.UpTo(Layout, sensors.Rank, Domain.Euclidean);
        starts = new int[sensors.Count + 1];
        for (int j = 0; j < sensors.Count; j++)
            starts[j + 1] = starts[j] + (int)PackedLayout.Count(sensors[j].Rank + 1, order) - 1;

        workspaces = new Pool<Workspace>(() => new Workspace(this));
        var work = workspaces.Rent();
        Verdicts = TestOrders(work, progress, cancellationToken);
        SensorsToCoverUnknowns = work.Operators[^1].Unknowns / work.Operators[^1].LongestReading;
        workspaces.Return(work);
    }

    public SensorSet Sensors { get; }

    /// <summary>The layout in d variables.</summary>
    public PackedLayout Layout { get; }

    /// <summary>Not negative, and adding up to 1.</summary>
    public double[] Weights { get; }

    /// <summary>For the orders from 1.</summary>
    public OrderVerdict[] Verdicts { get; }

    /// <summary>So many sensors report about as many numbers as there are moments of the highest order.</summary>
    public int SensorsToCoverUnknowns { get; }

    /// <summary>
    /// Whether to start from the closed formula, which is exact on a cubature. Set it before the first fit.
    /// </summary>
    public bool StartsFromFormula { get; set; }

    /// <summary>What computes the highest order.</summary>
    public FusionSolver Solver
    {
        get
        {
            if (StartsFromFormula)
                return FusionSolver.Formula;
            return Verdicts[^1].Preconditioner is FactorPreconditioner
                ? FusionSolver.Direct
                : FusionSolver.ConjugateGradients;
        }
    }

    public int SeriesLengthOf(int sensor) => starts[sensor + 1] - starts[sensor];

    /// <summary>
    /// Fits all orders without allocating. <paramref name="misfits"/> is empty, or receives each sensor's relative
    /// misfit.
    /// </summary>
    public FitQuality Fit(
        ReadOnlySpan<double> measurements,
        Span<double> moments,
        Span<double> misfits,
        CancellationToken cancellationToken
    )
    {
        var work = workspaces.Rent();
        var quality = FitOrders(
            work,
            work.Problems(),
            StoppingRule.MostSteps,
            measurements,
            moments,
            misfits,
            cancellationToken
        );
        workspaces.Return(work);
        return quality;
    }

    /// <summary>Each sensor's misfit under other weights; false if the fit does not converge.</summary>
    public bool TryRefit(double[] measurements, double[] weights, double[] misfits, CancellationToken cancellationToken)
    {
        var work = workspaces.Rent();
        var problems = Array.ConvertAll(work.Problems(), own => new LeastSquaresProblem(
            own.Operator.WithWeights(weights),
            own.Preconditioner
        ));
        var moments = new double[Layout.SeriesLength];
        var quality = FitOrders(work, problems, RefitSteps, measurements, moments, misfits, cancellationToken);
        workspaces.Return(work);
        return quality.Converged;
    }

    private OrderVerdict[] TestOrders(Workspace work, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        var verdicts = new OrderVerdict[Layout.Order];
        for (int i = 0; i < verdicts.Length; i++)
        {
            verdicts[i] = new RankTest(work.Operators[i], work.Solver, formulas[i]).Run(cancellationToken);
            progress?.Report((double)verdicts[i].Unknowns / Layout.Length(Layout.Order));
        }

        return verdicts;
    }

    private FitQuality FitOrders(
        Workspace work,
        LeastSquaresProblem[] problems,
        int maxSteps,
        ReadOnlySpan<double> measurements,
        Span<double> moments,
        Span<double> misfits,
        CancellationToken cancellationToken
    )
    {
        double spread = TypicalSpread(measurements);
        var quality = FitQuality.Perfect;
        foreach (var problem in problems)
        {
            var system = problem.Operator;
            var readings = work.Readings.AsSpan(0, system.ReadingsLength);
            system.Read(measurements, starts, readings);

            // A power of two keeps the squares from overflowing or vanishing, and changes no digit.
            double scale = Blas.Normalizer(readings);
            Blas.Scale(scale, readings);

            // An odd order may vanish by symmetry, so its size is taken to be at least that which the spread implies.
            double size = Math.Max(Math.Sqrt(system.SquaredNorm(readings)), scale * Math.Pow(spread, system.Order));
            var tensor = moments[Layout.Part(system.Order)];
            var convergence = work.Solver.Solve(
                problem,
                new StoppingRule(maxSteps),
                readings,
                tensor,
                lanczos: null,
                cancellationToken
            );
            Blas.Scale(1 / scale, tensor);

            Blas.Scale(size > 0 ? 1 / size : 0, readings);
            quality = quality.Worst(
                new(Math.Sqrt(system.SquaredNorm(readings)), convergence.Steps, convergence.Converged)
            );
            if (!misfits.IsEmpty)
                system.AddSquaredNorms(readings, misfits);
        }

        foreach (ref double misfit in misfits)
            misfit = Math.Sqrt(misfit);
        return quality;
    }

    /// <summary>The mean deviation along the sensors' first rows; zero without order 2.</summary>
    private double TypicalSpread(ReadOnlySpan<double> measurements)
    {
        if (Layout.Order < 2)
            return 0;

        double sum = 0;
        for (int j = 0; j < Sensors.Count; j++)
        {
            double variance = measurements[starts[j] + Sensors[j].Rank];
            sum += Weights[j] * Sensors[j].Whitening[0] * Math.Sqrt(Math.Abs(variance));
        }

        return sum;
    }

    /// <summary>The working memory of one fit at a time.</summary>
    private sealed class Workspace
    {
        private readonly SeriesFit fit;
        private LeastSquaresProblem[]? problems;

        public Workspace(SeriesFit fit)
        {
            this.fit = fit;
            Operators = new LeastSquaresOperator[fit.Layout.Order];
            for (int i = 0; i < Operators.Length; i++)
                Operators[i] = new LeastSquaresOperator(fit.groups, fit.Layout, i + 1, fit.Weights);
            Solver = new ConjugateGradients(Operators[^1]);
            Readings = new double[Operators[^1].ReadingsLength];
        }

        /// <summary>For the orders from 1.</summary>
        public LeastSquaresOperator[] Operators { get; }

        public ConjugateGradients Solver { get; }

        public double[] Readings { get; }

        /// <summary>The operators with the preconditioners that the rank tests have chosen.</summary>
        public LeastSquaresProblem[] Problems() => problems ??= Array.ConvertAll(Operators, ProblemOf);

        private LeastSquaresProblem ProblemOf(LeastSquaresOperator system)
        {
            var problem = new LeastSquaresProblem(system, fit.Verdicts[system.Order - 1].Preconditioner!);
            if (!fit.StartsFromFormula)
                return problem;
            var signed = system.WithWeights(fit.Sensors.NormalizedWeights());
            return problem with { Cubature = new CubatureRule(signed, fit.formulas[system.Order - 1]) };
        }
    }
}
