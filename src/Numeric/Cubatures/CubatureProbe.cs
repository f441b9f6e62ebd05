using System.Numerics;
using System.Runtime.CompilerServices;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// Estimates ε in time linear in the number of sensors. For a random complex unit vector z the tensor z^⊗t is isotropic
/// among the N symmetric ones, so ε² = ‖G − F‖² is N² times the mean square of the rule's error on (zᵀPw)^t. See "The
/// error bound" in docs/derivations.md. A complex vector is stored as its real part followed by its imaginary part.
/// </summary>
internal static class CubatureProbe
{
    /// <summary>Each probe is projected once, and every two make a sample, so a few give many samples.</summary>
    private const int Probes = 8;

    private const int Pairs = Probes * (Probes - 1) / 2;

    /// <summary>The probes are fixed, so that the same sensors always get the same verdict.</summary>
    private const int Seed = 0x5EED;

    /// <summary>Up to this many sensors, starting threads costs more than it saves.</summary>
    private const int FewSensors = 1000;

    /// <summary>Estimates of ε for the orders 1 to t, given weights that add up to 1.</summary>
    public static double[] EstimateEpsilons(SensorSet sensors, double[] weights, int order)
    {
        // A complex unit vector is a real one of twice the length.
        double[] probes = new Gaussian(Seed).Next(Probes * 2 * sensors.Dim);
        Frame.OrthonormalizeAll(probes, rank: 1, 2 * sensors.Dim);
        Complex[] sums = RuleSums(sensors, weights, probes, order);

        var epsilons = new double[order];
        for (int t = 1; t <= order; t++)
        {
            double meanSquare = MeanSquareError(sums.AsSpan((t - 1) * Pairs, Pairs), probes, t, sensors);
            epsilons[t - 1] = Math.Sqrt(meanSquare) * PackedLayout.Count(sensors.Dim, t);
        }

        return epsilons;
    }

    /// <summary>Σ_j ω_j·(zᵀP_j w)^t, order after order, for each pair of probes z and w.</summary>
    private static Complex[] RuleSums(SensorSet sensors, double[] weights, double[] probes, int order)
    {
        var parts = new Complex[Cores.Count][];
        Cores.For(parts.Length, worthwhile: sensors.Count > FewSensors, part =>
            parts[part] = PartialSums(sensors, weights, probes, order, part, parts.Length)
        );

        var sums = new Complex[order * Pairs];
        foreach (Complex[] part in parts)
        {
            for (int i = 0; i < sums.Length; i++)
                sums[i] += part[i];
        }

        return sums;
    }

    /// <summary>The share of <see cref="RuleSums"/> that comes from the sensors first, first + step, ….</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] PartialSums(
        SensorSet sensors,
        double[] weights,
        double[] probes,
        int order,
        int first,
        int step
    )
    {
        int rank = sensors.Rank;
        var sums = new Complex[order * Pairs];
        var projected = new double[Probes * 2 * rank];
        for (int sensor = first; sensor < sensors.Count; sensor += step)
        {
            Project(sensors[sensor], probes, projected);
            int pair = 0;
            for (int z = 1; z < Probes; z++)
            {
                for (int w = 0; w < z; w++, pair++)
                {
                    // zᵀPw = ⟨Uz, Uw⟩, since P = UᵀU.
                    Complex value = BilinearProduct(projected, rank, z, w);
                    Complex term = weights[sensor];
                    for (int t = 0; t < order; t++)
                    {
                        term *= value;
                        sums[(t * Pairs) + pair] += term;
                    }
                }
            }
        }

        return sums;
    }

    /// <summary>Applies the sensor's frame U to the real and the imaginary part of every probe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Project(Sensor sensor, double[] probes, double[] projected)
    {
        int rank = sensor.Rank;
        int dim = sensor.Dim;
        for (int part = 0; part < 2 * Probes; part++)
        {
            var probe = probes.AsSpan(part * dim, dim);
            for (int row = 0; row < rank; row++)
                projected[(part * rank) + row] = Blas.Dot(sensor.Orthonormal.AsSpan(row * dim, dim), probe);
        }
    }

    /// <summary>
    /// Compares one order's sums with E (zᵀPw)^t = Σ_j T_j·⟨z,w⟩^(t−2j)·(⟨z,z⟩⟨w,w⟩ − ⟨z,w⟩²)^j.
    /// </summary>
    private static double MeanSquareError(Span<Complex> sums, double[] probes, int order, SensorSet sensors)
    {
        int dim = sensors.Dim;
        var terms = PairMoments.Terms(order, 0, sensors.Rank, dim);
        double meanSquare = 0;
        int pair = 0;
        for (int z = 1; z < Probes; z++)
        {
            for (int w = 0; w < z; w++, pair++)
            {
                Complex inner = BilinearProduct(probes, dim, z, w);
                Complex squares = BilinearProduct(probes, dim, z, z) * BilinearProduct(probes, dim, w, w);
                Complex determinant = squares - (inner * inner);
                Complex error = sums[pair];
                for (int j = 0; j < terms.Length; j++)
                    error -= terms[j].Scale.ToDouble() * Power(inner, order - (2 * j)) * Power(determinant, j);
                meanSquare += error.Magnitude * error.Magnitude / Pairs;
            }
        }

        return meanSquare;
    }

    /// <summary>Σ z_i·w_i, with no conjugate, for two of the complex vectors that stand one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex BilinearProduct(double[] vectors, int length, int z, int w)
    {
        int left = 2 * z * length;
        int right = 2 * w * length;
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < length; i++)
        {
            double zReal = vectors[left + i];
            double zImaginary = vectors[left + length + i];
            double wReal = vectors[right + i];
            double wImaginary = vectors[right + length + i];
            real += (zReal * wReal) - (zImaginary * wImaginary);
            imaginary += (zReal * wImaginary) + (zImaginary * wReal);
        }

        return new Complex(real, imaginary);
    }

    /// <summary>
    /// By multiplication, since <see cref="Complex.Pow(Complex, double)"/> loses digits in the angle.
    /// </summary>
    private static Complex Power(Complex value, int exponent)
    {
        Complex power = 1;
        for (int i = 0; i < exponent; i++)
            power = value * power;
        return power;
    }
}
