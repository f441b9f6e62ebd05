using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>The whole job on built-in data: derive, verify, design, measure, fuse, compare.</summary>
internal sealed class Story
{
    public const int Order = DemoKernel.Order,
        Rank = DemoKernel.Rank,
        Dim = DemoKernel.Dim,
        Samples = 100_000;

    public Story(int seed, CancellationToken cancellationToken)
    {
        Design = SensorDesign.Optimize(Order, Rank, Dim, new DesignOptions { Seed = seed }, null, cancellationToken);
        cancellationToken.ThrowIfCancellationRequested();
        double[] samples = Draw(new Gaussian(seed));
        var (sensed, direct) = (new MeasurementAccumulator(Design.Sensors, Order), new MomentAccumulator(Dim, Order));
        sensed.Add(samples);
        direct.Add(samples);
        var measurements = sensed.ToMeasurements();
        Direct = direct.ToMoments();
        Fused = Fuser
            .Fuse(measurements, new FusionOptions { Method = FusionMethod.Formula }, null, cancellationToken)
            .Moments;

        var generated = new double[DemoKernel.MomentsLength];
        DemoKernel.Fuse(
            Design.Sensors.ToMatrixArray(),
            Design.Sensors.NormalizedWeights(),
            measurements.ToRawArray(),
            generated
        );
        LibraryError = Math.Max(
            Error(Fused.RawSeries, Direct.RawSeries),
            Error(Fused.CentralSeries, Direct.CentralSeries)
        );
        KernelError = Error(generated, Direct.RawSeries);
    }

    public Reconstruction Formula { get; } = Reconstruction.Derive(Order);

    public IReadOnlyList<Verdict> Audit { get; } = ClaimVerifier.Verify(ClaimVerifier.PaperClaims);

    public DesignResult Design { get; }

    public Moments Direct { get; }

    public Moments Fused { get; }

    /// <summary>The largest error, relative to its order's largest entry.</summary>
    public double LibraryError { get; }

    public double KernelError { get; }

    /// <summary>Skewed, dependent and in part bimodal.</summary>
    private static double[] Draw(Gaussian random) =>
        [
            .. random
                .Next(Samples * Dim)
                .Chunk(Dim)
                .SelectMany(g =>
                    new[]
                    {
                        Math.Exp(0.5 * g[0]),
                        g[1] + (0.5 * g[0] * g[0]),
                        Math.Sign(g[2]) + (0.3 * g[1]),
                        2 - Math.Abs(g[3] + (0.5 * g[2])),
                    }
                ),
        ];

    private double Error(ReadOnlySpan<double> found, ReadOnlySpan<double> expected)
    {
        double[] difference = found.ToArray();
        Blas.AddScaled(-1, expected, difference);
        double worst = 0;
        for (int order = 1; order <= Order; order++)
        {
            worst = Math.Max(
                worst,
                Blas.Largest(difference.AsSpan(Direct.Layout.Part(order)))
                    / Math.Max(double.Epsilon, Blas.Largest(expected[Direct.Layout.Part(order)]))
            );
        }

        return worst;
    }
}
