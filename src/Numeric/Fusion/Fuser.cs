namespace ZonalFusion.Numeric;

/// <summary>Recovers d-dimensional moments from given sensors. It is set up once, and may then be called from several threads.</summary>
public sealed class Fuser
{
    private readonly Stack<Workspace> idle = new();
    private readonly Lazy<double[]> probes;

    /// <summary>Prepares all that depends on the sensors alone, which includes the test whether they determine the moments.</summary>
    /// <exception cref="InputException">The order is out of range, the weights add up to zero, or the work would not fit into memory.</exception>
    /// <exception cref="UndeterminedException">The method is <see cref="FusionMethod.Auto"/> and the sensors do not determine the moments.</exception>
    public Fuser(
        SensorSet sensors,
        int order,
        FusionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        Options = options ?? new FusionOptions();
        if (Options.Threads < 1)
            throw new InputException($"the number of threads must be 1 or more, not {Options.Threads}");
        System = new FusionSystem(
            sensors,
            order,
            Options.Domain,
            Options.Method == FusionMethod.Auto,
            Math.Min(Options.Threads ?? int.MaxValue, Cores.Count)
        );
        probes = new(() => CubatureProbe.EstimateEpsilons(sensors, System.Weights, order));
        idle.Push(new Workspace(System));
        if (!System.LeastSquares)
            return;
        Determination = new Determination(System, idle.Peek(), progress, cancellationToken);
        if (!Determination.IsDetermined)
            throw new UndeterminedException(Determination);
        OnCubature = Probes.Max() <= Cubature.DefaultTolerance;
    }

    /// <summary>The length of the measurements: sensor after sensor, each with its packed orders 1 to t in a row.</summary>
    public int MeasurementsLength => System.Sensors.Count * System.Low.SeriesLength;

    /// <summary>The length of the packed orders 1 to t in d variables.</summary>
    public int MomentsLength => System.High.SeriesLength;

    internal FusionSystem System { get; }

    internal FusionOptions Options { get; }

    /// <summary>How well the sensors determine the moments; null for the formula alone, which does not test that.</summary>
    public Determination? Determination { get; }

    /// <summary>What qualifies every result from these sensors. For the formula alone, the first call measures their ε.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses
    {
        get
        {
            List<Diagnosis> diagnoses = [.. System.Sensors.Diagnose(System.Order)];
            if (Determination?.NoiseAmplification is > 1e6 and double amplification)
            {
                diagnoses.Add(
                    new(
                        DiagnosisKind.IllConditioned,
                        System.Order,
                        [],
                        (FigureName.Amplification, amplification),
                        (FigureName.DigitsLost, Math.Log10(amplification))
                    )
                );
            }

            if (!System.LeastSquares && FusionReport.FormulaError(this, default) is (double bound, bool estimated))
            {
                diagnoses.Add(
                    new(
                        DiagnosisKind.NotACubature,
                        System.Order,
                        [],
                        (estimated ? FigureName.EstimatedErrorBound : FigureName.ErrorBound, bound)
                    )
                );
            }

            return diagnoses;
        }
    }

    internal bool OnCubature { get; }

    /// <summary>Estimates of ε for the orders from 1.</summary>
    internal double[] Probes => probes.Value;

    /// <summary>Fuses measurements once.</summary>
    /// <exception cref="InputException">The weights add up to zero, a sensor has no samples, or the work would not fit into memory.</exception>
    /// <exception cref="UndeterminedException">The method is <see cref="FusionMethod.Auto"/> and the sensors do not determine the moments.</exception>
    public static FusionResult Fuse(
        Measurements measurements,
        FusionOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    ) =>
        FusionReport.Create(
            new Fuser(measurements.Sensors, measurements.Order, options, progress, cancellationToken),
            measurements,
            cancellationToken
        );

    /// <summary>
    /// Fuses without allocating, once every thread has made its first call. Raw moments give raw moments and central ones give
    /// central ones, where order 1 may hold the means instead; the formula on the sphere takes raw moments only.
    /// </summary>
    /// <returns>The misfit relative to the measurements, in the order where it is largest; NaN for the formula alone.</returns>
    /// <exception cref="InputException">A length is wrong or a measurement is not finite.</exception>
    public double Fuse(ReadOnlySpan<double> measurements, Span<double> moments)
    {
        if (measurements.Length != MeasurementsLength || moments.Length != MomentsLength)
        {
            throw new InputException(
                $"the measurements and moments must have the lengths {MeasurementsLength} and {MomentsLength}, not {measurements.Length} and {moments.Length}"
            );
        }

        return Run(measurements, moments, System.PositiveWeights, default, default).Residual;
    }

    /// <summary>Adds to <paramref name="misfits"/>, if there is room, each sensor's squared residuals relative to the measurements' size.</summary>
    internal (double Residual, int Steps, bool Converged) Run(
        ReadOnlySpan<double> measurements,
        Span<double> moments,
        double[] weights,
        Span<double> misfits,
        CancellationToken cancellationToken
    )
    {
        Workspace? work;
        lock (idle)
            idle.TryPop(out work);
        work ??= new Workspace(System);
        var outcome = System.LeastSquares
            ? Solve(work, measurements, moments, weights, misfits, cancellationToken)
            : ApplyFormula(work, measurements, moments);
        lock (idle)
            idle.Push(work);
        return double.IsFinite(Blas.Largest(moments))
            ? outcome
            : throw new InputException("a measurement is not finite, or a moment is beyond the range of doubles");
    }

    private (double, int, bool) ApplyFormula(Workspace work, ReadOnlySpan<double> measurements, Span<double> moments)
    {
        for (int order = 1; order <= System.Order; order++)
        {
            work.Lifts[order - 1]
                .Sum(
                    measurements[System.Low.Offset(order)..],
                    System.Low.SeriesLength,
                    System.Weights,
                    moments[System.High.Part(order)]
                );
        }

        // From the top, since the sphere's formula reads the lower orders' sums.
        for (int order = System.Order; order >= 1; order--)
            System.Formulas[order - 1].Apply(moments, moments[System.High.Part(order)], work.Scratch);
        return (double.NaN, 0, true);
    }

    private (double, int, bool) Solve(
        Workspace work,
        ReadOnlySpan<double> measurements,
        Span<double> moments,
        double[] weights,
        Span<double> misfits,
        CancellationToken cancellationToken
    )
    {
        var (low, worst, mostSteps, converged) = (System.Low, 0.0, 0, true);
        bool ownWeights = weights == System.PositiveWeights;
        double spread = System.Order > 1 ? Spread(measurements) : 0;
        for (int order = 1; order <= System.Order; order++)
        {
            var solver = Determination!.Plans[order - 1].Solver!;
            int length = low.Length(order);
            var residual = work.Residual.AsSpan(0, weights.Length * length);
            for (int j = 0; j < weights.Length; j++)
            {
                low.Transform(
                    order,
                    System.Sensors[j].Whitening,
                    measurements[((j * low.SeriesLength) + low.Offset(order))..],
                    residual[(j * length)..],
                    work.Scratch
                );
            }

            double scale = Blas.Normalizer(residual);
            Blas.Scale(scale, residual);

            // An odd order may vanish by symmetry, so its size is taken to be at least that which the spread implies.
            double size = Math.Max(Math.Sqrt(solver.SquaredNorm(residual, weights)) / scale, Math.Pow(spread, order));
            var tensor = moments[System.High.Part(order)];
            var (steps, done) = solver.Solve(
                work,
                weights,
                OnCubature && ownWeights,
                (ownWeights ? OrderPlan.MostSteps : 500, LeastSquares.FullAccuracy),
                tensor,
                null,
                cancellationToken
            );
            Blas.Scale(1 / scale, tensor);
            Blas.Scale(size > 0 ? 1 / (size * scale) : 0, residual);
            (worst, mostSteps, converged) = (
                Math.Max(worst, Math.Sqrt(solver.SquaredNorm(residual, weights))),
                Math.Max(mostSteps, steps),
                converged && done
            );
            for (int j = 0; j < misfits.Length; j++)
                misfits[j] += Blas.Dot(residual[(j * length)..], residual[(j * length)..], low.Multiplicity(order));
        }

        return (worst, mostSteps, converged);
    }

    /// <summary>The typical deviation along the sensors' first rows.</summary>
    private double Spread(ReadOnlySpan<double> measurements)
    {
        double sum = 0;
        for (int j = 0; j < System.Sensors.Count; j++)
        {
            sum +=
                System.PositiveWeights[j]
                * System.Sensors[j].Whitening[0]
                * Math.Sqrt(Math.Abs(measurements[(j * System.Low.SeriesLength) + System.Low.Offset(2)]));
        }

        return sum;
    }
}
