using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Fusion by weighted least squares, which is exact for any sensors that determine the moments.</summary>
internal sealed class LeastSquaresFusion : IPreparedFusion
{
    private readonly SensorSet sensors;
    private readonly Domain domain;
    private readonly SeriesFit fit;

    /// <exception cref="UndeterminedException">The sensors do not determine the moments.</exception>
    public LeastSquaresFusion(
        SensorSet sensors,
        int order,
        Domain domain,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        this.sensors = sensors;
        this.domain = domain;
        fit = new SeriesFit(sensors, order, threads, progress, cancellationToken);
        Determination = new Determination(fit.Verdicts);
        if (!Determination.IsDetermined)
            throw new UndeterminedException(Determination);

        // The fit checks its start and refines it, so an estimate of ε is enough.
        double[] epsilons = CubatureProbe.EstimateEpsilons(sensors, sensors.NormalizedWeights(), order);
        fit.StartsFromFormula = Cubature.IsWithinTolerance(epsilons.Max());
    }

    public Determination Determination { get; }

    private int Order => fit.Layout.Order;

    public IReadOnlyList<Diagnosis> DiagnoseSensors(CancellationToken cancellationToken) =>
        [.. sensors.Diagnose(Order), .. Determination.Diagnose()];

    public double Fuse(ReadOnlySpan<double> measurements, Span<double> moments)
    {
        var quality = fit.Fit(measurements, moments, misfits: [], CancellationToken.None);
        FusedMoments.RequireFinite(moments);
        return quality.Residual;
    }

    public FusionResult Fuse(Measurements measurements, CancellationToken cancellationToken)
    {
        double[] input = measurements.ToCentralArray();
        var fused = new double[fit.Layout.SeriesLength];
        var misfits = new double[sensors.Count];
        var quality = fit.Fit(input, fused, misfits, cancellationToken);
        FusedMoments.RequireFinite(fused);

        var rounding = new RoundingEstimate(measurements, order => fit.Verdicts[order - 1].Amplification);
        var moments = FusedMoments.FromCentral(fit.Layout, fused, measurements, rounding);
        var search = new OutlierSearch(fit, input, rounding.WorstRelative);
        string[] outliers = [.. search.Run(misfits, cancellationToken).Select(j => sensors[j].Id)];
        return new FusionResult(moments, sensors, fit.Solver)
        {
            Iterations = quality.Steps,
            Residual = quality.Residual,
            NoiseAmplification = Determination.NoiseAmplification,
            SensorResiduals = misfits,
            Outliers = outliers,
            Diagnoses = Diagnose(moments, quality, outliers, cancellationToken),
        };
    }

    private List<Diagnosis> Diagnose(
        Moments moments,
        FitQuality quality,
        string[] outliers,
        CancellationToken cancellationToken
    )
    {
        List<Diagnosis> diagnoses = [.. moments.Diagnose(), .. DiagnoseSensors(cancellationToken)];
        if (!quality.Converged)
            diagnoses.Add(new(DiagnosisKind.NotConverged, Order, subjects: [], (FigureName.Steps, quality.Steps)));
        if (domain == Domain.Sphere)
            diagnoses.AddRange(SphereCheck.Diagnose(moments));
        if (outliers.Length > 0)
            diagnoses.Add(new(DiagnosisKind.Outliers, Order, outliers));
        return diagnoses;
    }
}
