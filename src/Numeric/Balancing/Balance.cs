using MathNet.Numerics.LinearAlgebra;

namespace ZonalFusion.Numeric;

/// <summary>
/// The mixture C of coordinates after which Σ P_j is near a multiple of I, found by repeating Q_j ← Q_j·(Σ P_j)^(−1/2).
/// Sensors that were made for correlated data need it. See "Units" in docs/derivations.md.
/// </summary>
/// <param name="Mixing">C by rows, with singular values whose mean square is 1.</param>
/// <param name="Weakness">How many times more weakly than a typical direction the sensors see their weakest.</param>
internal sealed record Balance(double[] Mixing, double Weakness)
{
    /// <summary>Above this dimension the eigenvalues would cost more than the fit that they speed up.</summary>
    private const int HighestDim = 300;

    /// <summary>Eigenvalues of Σ P_j within this ratio cost conjugate gradients only a few steps.</summary>
    private const double BalancedRatio = 1.5;

    /// <summary>A balance that exists is near after a few steps, since each removes most of what is left.</summary>
    private const int MostSteps = 40;

    /// <summary>
    /// A stronger stretch would lift the rounding of the matrices to where the rank test believes it.
    /// </summary>
    private const double StrongestStretch = 1e5;

    /// <summary>
    /// Whether every direction is seen at least half as well as a typical one, which is quick to tell.
    /// </summary>
    public static bool IsNeedless(SensorSet sensors)
    {
        int dim = sensors.Dim;
        if (dim > HighestDim)
            return true;

        var sum = DenseMatrix.Square(SumOfProjectors(Frames(sensors), dim), dim);
        double typical = Enumerable.Range(0, dim).Average(i => sum[i][i]);
        return sum.TryCholesky(sum, shift: -typical / 2);
    }

    /// <summary>Null if there is none, as for sensors of which too many lie in one subspace.</summary>
    public static Balance? Of(SensorSet sensors, CancellationToken cancellationToken)
    {
        int dim = sensors.Dim;
        if (dim > HighestDim)
            return null;

        double[] mixing = SmallMatrix.Identity(dim);
        for (int step = 0; step < MostSteps; step++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var frames = Frames(sensors).Select(frame => Mixed(frame, mixing, dim));
            var spectrum = new Spectrum(SumOfProjectors(frames, dim), dim);
            if (spectrum.Largest <= BalancedRatio * spectrum.Smallest)
                return Normalized(mixing, dim);
            if (spectrum.Largest > StrongestStretch * StrongestStretch * spectrum.Smallest)
                return null;

            double typical = spectrum.Mean;
            mixing = SmallMatrix.Multiply(mixing, spectrum.Map(value => Math.Sqrt(typical / value)), dim);
        }

        return null;
    }

    /// <summary>
    /// The weakest direction is the one that C stretches most; a typical one has the mean square of C⁻¹.
    /// </summary>
    private static Balance? Normalized(double[] mixing, int dim)
    {
        var stretches = CreateMatrix.Dense(dim, dim, mixing).Svd(computeVectors: false).S;
        if (stretches.Maximum() > StrongestStretch * stretches.Minimum())
            return null;

        double weakness = stretches.Maximum() * Math.Sqrt(stretches.Average(stretch => 1 / (stretch * stretch)));
        Blas.Scale(1 / Math.Sqrt(stretches.Average(stretch => stretch * stretch)), mixing);
        return new(mixing, weakness);
    }

    private static IEnumerable<double[]> Frames(SensorSet sensors) =>
        sensors.Where(sensor => sensor.Weight != 0).Select(sensor => sensor.Orthonormal);

    private static double[] Mixed(double[] frame, double[] mixing, int dim)
    {
        double[] mixed = SmallMatrix.Multiply(frame, mixing, dim);
        Frame.Orthonormalize(mixed, dim);
        return mixed;
    }

    private static double[] SumOfProjectors(IEnumerable<double[]> frames, int dim)
    {
        var sum = new double[dim * dim];
        foreach (double[] frame in frames)
        {
            for (int at = 0; at < frame.Length; at++)
                Blas.AddScaled(frame[at], frame.AsSpan(at / dim * dim, dim), sum.AsSpan(at % dim * dim, dim));
        }

        return sum;
    }
}
