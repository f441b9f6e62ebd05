using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Builds sensors. Every method throws <see cref="InputException"/> at once for sizes that are out of range or out of its reach.</summary>
public static class SensorDesign
{
    private static readonly TimeSpan DefaultTime = TimeSpan.FromMinutes(1);

    /// <summary>
    /// A cubature with positive weights, by minimising the potential from random starts. If the target is missed, the time
    /// runs out or the call is cancelled, the result is the best set found with its true ε.
    /// </summary>
    public static DesignResult Optimize(
        int order,
        int rank,
        int dim,
        DesignOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options = Checked(options);
        var problem = new CubatureProblem(order, rank, dim, options.Space, options.EqualWeights);
        var kernel = options.Space.GetKernel(order, rank, dim, cancellationToken);
        var budget = new StepBudget(
            options.TimeLimit ?? (options.Smallest ? DefaultTime : null),
            options.MaxSteps,
            progress,
            cancellationToken
        )
        {
            ReportsTime = options.Smallest,
        };
        var search = new CubatureSearch(problem, new Gaussian(options.Seed), budget);
        var patience = options.TimeLimit ?? DefaultTime;
        var best =
            options.Smallest ? search.Smallest(options.Count ?? problem.Easy)
            : options.Count is { } count
                ? search.AtSize(count, patience, options.TimeLimit is null ? 5000 : int.MaxValue)
            : search.AnySize(problem.Easy, options.TimeLimit ?? TimeSpan.MaxValue);

        bool solved = problem.IsSolved(best);
        best = best.Rank == rank ? best : best.Complements();
        if (!solved && !budget.Spent)
        {
            // Short of a cubature, the search's own kernel and the one asked for have different minima.
            var sums = KernelSums.Create(
                new KernelProgram([kernel], derivatives: 1),
                best.Count,
                rank,
                dim,
                precise: best.Gap < 1e-10
            );
            best = QuasiNewton.Minimize(
                best,
                sums,
                0,
                kernel.Diagonal.ToDouble() * (best.Gap < 1e-10 ? 1e-31 : 1e-15),
                1000,
                budget
            );
        }

        return Measured(best.ToSensors(), kernel, options, budget.Interrupted);
    }

    /// <summary>Moves the points and weights of a rounded cubature to full precision. Ids stay, and equal weights stay equal.</summary>
    public static DesignResult Polish(
        SensorSet sensors,
        int order,
        DesignOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options = Checked(options);
        var (rank, dim) = (sensors.Rank, sensors.Dim);
        var problem = new CubatureProblem(
            order,
            rank,
            dim,
            options.Space,
            options.EqualWeights || sensors.All(sensor => sensor.Weight == sensors[0].Weight)
        );
        var kernel = options.Space.GetKernel(order, rank, dim, cancellationToken);
        var budget = new StepBudget(options.TimeLimit, options.MaxSteps, progress, cancellationToken);
        bool complement = 2 * rank > dim;
        var points = problem.Solve(
            problem.Start(
                complement ? Frame.Complements(sensors.Frames, rank, dim) : sensors.Frames,
                sensors.NormalizedWeights()
            ),
            budget,
            polishing: true
        );
        var polished = (complement ? points.Complements() : points).ToSensors();
        return Measured(
            new SensorSet(polished.Zip(sensors, (moved, given) => moved.With(given.Id, moved.Weight))),
            kernel,
            options,
            budget.Interrupted
        );
    }

    /// <summary>Random sensors with the signed weights that make them an exact cubature: a tenth more of them than the space has dimensions.</summary>
    public static DesignResult Solve(
        int order,
        int rank,
        int dim,
        DesignOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options = Checked(options);
        int conditions = CubatureProblem.CountConditions(
            order,
            rank,
            dim,
            options.Space,
            (NumericLimits.DenseUnknowns - 8) * 10 / 11
        );
        int count = options.Count ?? conditions + (conditions / 10) + 8;
        return Reweight(
            SensorSet.FromMatrices(rank, dim, new Gaussian(options.Seed).Frames(count, rank, dim)),
            order,
            options,
            progress,
            cancellationToken
        );
    }

    /// <summary>The given sensors with the weights that make ε least.</summary>
    public static DesignResult Reweight(
        SensorSet sensors,
        int order,
        DesignOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        options = Checked(options);
        var (rank, dim) = (sensors.Rank, sensors.Dim);
        var kernel = options.Space.GetKernel(order, rank, dim, cancellationToken);
        if (sensors.Count > NumericLimits.DenseUnknowns)
        {
            throw new InputException(
                $"weights can be found for at most {NumericLimits.DenseUnknowns} sensors, not {sensors.Count}"
            );
        }

        DesignResult With(Kernel minimised, double[] frames, int frameRank)
        {
            var problem = new BestWeights(frames, frameRank, dim, minimised, cancellationToken);
            progress?.Report(0.25);
            double[] weights = problem.Signed();
            progress?.Report(0.75);
            weights = options.NonNegative && weights.Min() < 0 ? problem.NonNegative() : weights;
            return Measured(
                new SensorSet(sensors.Select((sensor, i) => sensor.With(sensor.Id, weights[i]))),
                kernel,
                options,
                false
            );
        }

        // Exact weights are the same for every kernel of the space, and the flat one finds them most accurately.
        int smaller = Math.Min(rank, dim - rank);
        var flat = FlatKernel.Derive(order, smaller, dim, options.Space.MatrixRank, forPoints: false);
        var exact = With(
            flat,
            smaller == rank ? sensors.ToMatrixArray() : Frame.Complements(sensors.Frames, rank, dim),
            smaller
        );
        return exact.Epsilon <= Cubature.DefaultTolerance / 10
            ? exact
            : new[] { exact, With(kernel, sensors.ToMatrixArray(), rank) }.MinBy(result => result.Epsilon)!;
    }

    /// <summary>
    /// Uniformly random sensors of equal weight. Unless a count is given they report twice as many numbers as there are moments of
    /// order t, and are at least as many as are needed for every form to be seen by one.
    /// </summary>
    public static SensorSet Random(int order, int rank, int dim, DesignOptions? options = null)
    {
        options = Checked(options);
        SymbolicLimits.RequireGrassmannian(rank, dim);
        PackedLayout.Require(dim, order);

        // A product of t linear forms vanishes on t·(d−1)/k subspaces, however many numbers they report.
        double count = options.Count
            ?? Math.Max(
                Math.Ceiling(2 * PackedLayout.Count(dim, order) / PackedLayout.Count(rank, order)),
                2.0 * order * ((dim - 1) / rank)
            ) + 2;
        SensorSet.RequireCount(count);
        return SensorSet.FromMatrices(rank, dim, new Gaussian(options.Seed).Frames((int)count, rank, dim));
    }

    /// <summary>Sensors with small integer entries that determine the moments: the fewest possible for k = 1, and coordinate subspaces for k ≥ t.</summary>
    public static SensorSet Coordinate(int order, int rank, int dim)
    {
        SymbolicLimits.RequireOrder(order, NumericLimits.MomentOrder);
        SymbolicLimits.RequireGrassmannian(rank, dim);
        return CoordinateSensors.Create(order, rank, dim);
    }

    /// <summary>The smallest cubature that the optimiser is known to have found, for t ≤ 4 and d ≤ 6. Its ε is measured anew.</summary>
    public static DesignResult FromCatalogue(int order, int rank, int dim, DesignOptions? options = null)
    {
        options = Checked(options);
        var kernel = options.Space.GetKernel(order, rank, dim);
        return Catalogue.Find(order, rank, dim, options.EqualWeights) is { } sensors
            ? Measured(sensors, kernel, options, false)
            : throw new InputException(
                $"the catalogue has no cubature of order {order} on G({rank},{dim}); it covers t <= {Catalogue.HighestOrder} and d <= {Catalogue.HighestDim}"
            )
            {
                Remedy = Remedy.OptimizedSensors,
            };
    }

    private static DesignResult Measured(SensorSet sensors, Kernel kernel, DesignOptions options, bool interrupted) =>
        new(sensors, Cubature.Epsilon(sensors, kernel), options.Tolerance, interrupted);

    private static DesignOptions Checked(DesignOptions? options)
    {
        options ??= new DesignOptions();
        SensorSet.RequireCount(options.Count ?? 1);
        Cubature.RequireTolerance(options.Tolerance);
        return options.TimeLimit <= TimeSpan.Zero || options.MaxSteps < 1
            ? throw new InputException("a limit of time or steps must be positive")
            : options;
    }
}
