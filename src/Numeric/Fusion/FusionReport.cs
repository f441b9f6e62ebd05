using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Runs a fuser on measurements, and works out what the user must know about the result.</summary>
internal static class FusionReport
{
    public static FusionResult Create(Fuser fuser, Measurements measurements, CancellationToken cancellationToken)
    {
        var (system, sensors) = (fuser.System, measurements.Sensors);
        bool raw = !system.LeastSquares && fuser.Options.Domain == Domain.Sphere;
        double[] input = raw ? measurements.ToRawArray() : measurements.ToCentralArray(),
            fused = new double[fuser.MomentsLength],
            misfits = new double[system.LeastSquares ? sensors.Count : 0];
        var (residual, steps, converged) = fuser.Run(input, fused, system.PositiveWeights, misfits, cancellationToken);

        double[] rounding = [.. Enumerable.Range(1, system.Order).Select(order => RelativeRounding(fuser, order))];
        var moments = raw
            ? Moments.FromRaw(system.High, fused, null, rounding.Max())
            : FromCentral(fuser, measurements, fused, rounding);
        moments = moments.WithColumns(measurements.Columns);
        List<Diagnosis> diagnoses = [.. moments.Diagnose(), .. fuser.Diagnoses];
        if (!converged)
            diagnoses.Add(new(DiagnosisKind.NotConverged, system.Order, [], (FigureName.Steps, steps)));
        var (bound, estimated) = system.LeastSquares ? default : FormulaError(fuser, cancellationToken);
        if (fuser.Options.Domain == Domain.Sphere && SphereDefect(moments) > 1e-6)
        {
            diagnoses.Add(
                new(DiagnosisKind.OffTheSphere, system.Order, [], (FigureName.Defect, SphereDefect(moments)))
            );
        }

        string[] outliers =
        [
            .. Outliers.Find(fuser, input, misfits, rounding.Max(), cancellationToken).Select(j => sensors[j].Id),
        ];
        if (outliers.Length > 0)
            diagnoses.Add(new(DiagnosisKind.Outliers, system.Order, outliers));

        var solver =
            !system.LeastSquares || fuser.OnCubature ? FusionSolver.Formula
            : fuser.Determination!.Plans[^1].Solver!.IsDirect ? FusionSolver.Direct
            : FusionSolver.ConjugateGradients;
        return new FusionResult(moments, sensors, solver)
        {
            Iterations = steps,
            Residual = system.LeastSquares ? residual : null,
            NoiseAmplification = fuser.Determination?.NoiseAmplification,
            ErrorBound = bound,
            ErrorBoundIsEstimate = estimated,
            SensorResiduals = Array.ConvertAll(misfits, Math.Sqrt),
            Outliers = outliers,
            Diagnoses = diagnoses,
        };
    }

    private static Moments FromCentral(Fuser fuser, Measurements measurements, double[] fused, double[] rounding)
    {
        var (layout, sensors) = (fuser.System.High, measurements.Sensors);
        var noise = new double[layout.Order];
        for (int order = 1; order <= layout.Order; order++)
        {
            // Central moments that were derived from raw ones bring noise of their own.
            double inherited = 0;
            for (int j = 0; j < sensors.Count; j++)
            {
                inherited += measurements.Moments[j].Noise is { } own
                    ? Math.Abs(fuser.System.Weights[j])
                        * own[order - 1]
                        * Math.Pow(Blas.Largest(sensors[j].Whitening), order)
                    : 0;
            }

            noise[order - 1] =
                (rounding[order - 1] * Blas.Largest(fused.AsSpan(layout.Part(order))))
                + (inherited * Amplification(fuser, order));
        }

        double[] mean = fused[..layout.Dim];
        fused.AsSpan(0, layout.Dim).Clear();
        long? count = measurements.Moments[0].Count;
        return new Moments(
            layout,
            mean,
            fused,
            measurements.Moments.All(moments => moments.Count == count) ? count : null
        )
        {
            Noise = noise,
        };
    }

    private static double Amplification(Fuser fuser, int order) =>
        fuser.Determination?.Plans[order - 1].Amplification
        ?? fuser.System.Weights.Sum(Math.Abs) / Math.Sqrt(fuser.System.Formulas[order - 1].SmallestEigenvalue);

    /// <summary>An estimate of the rounding error of an order, relative to its largest entry.</summary>
    private static double RelativeRounding(Fuser fuser, int order)
    {
        double condition = 0;
        for (int j = 0; j < fuser.System.Sensors.Count; j++)
            condition += fuser.System.PositiveWeights[j] * Math.Pow(fuser.System.Sensors[j].Condition, order);
        return 2 * Blas.Epsilon * condition * Amplification(fuser, order);
    }

    internal static (double? Bound, bool Estimated) FormulaError(Fuser fuser, CancellationToken cancellationToken)
    {
        var (system, sensors) = (fuser.System, fuser.System.Sensors);
        if (fuser.Probes.Max() <= Cubature.DefaultTolerance / 10)
            return default;
        double fusion = sensors.Count * Lift.Operations(system.Order, sensors.Rank, sensors.Dim);
        bool estimated =
            system.Order > NumericLimits.CubatureOrder
            || Cubature.Operations(sensors, system.Order) > Math.Max(1e10, 4 * fusion);
        double[] epsilons = estimated
            ? fuser.Probes
            : Cubature.Epsilons(sensors, system.Order, CubatureSpace.Fusion, null, cancellationToken);
        return epsilons.Max() <= Cubature.DefaultTolerance
            ? default
            : (system.Formulas.Max(formula => formula.ErrorBound(epsilons)), estimated);
    }

    /// <summary>On the sphere the trace of each raw moment is the one two orders lower, and the mean lies in the ball.</summary>
    private static double SphereDefect(Moments moments)
    {
        double defect = Math.Sqrt(Blas.Dot(moments.Mean, moments.Mean)) - 1;
        for (int order = 2; order <= moments.Order; order++)
        {
            var trace = new double[moments.Layout.Length(order - 2)];
            moments.Layout.Trace(order, moments.Raw(order).Packed, trace);
            Blas.AddScaled(-1, order == 2 ? [1] : moments.Raw(order - 2).Packed, trace);
            defect = Math.Max(defect, Blas.Largest(trace));
        }

        return defect;
    }
}
