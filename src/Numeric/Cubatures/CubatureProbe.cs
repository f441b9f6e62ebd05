using System.Numerics;
using System.Runtime.CompilerServices;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// Estimates ε in time linear in the number of sensors. For a random complex unit vector z the tensor z^⊗t is isotropic
/// among the N symmetric ones, so ε² = ‖G − F‖² is N² times the mean square of the rule's error on (zᵀPw)^t.
/// </summary>
internal static class CubatureProbe
{
    private const int Vectors = 8;

    public static double[] EstimateEpsilons(SensorSet sensors, double[] weights, int order)
    {
        int dim = sensors.Dim;
        double[] probes = new Gaussian(0x5EED).Next(Vectors * 2 * dim);
        Frame.OrthonormalizeAll(probes, 1, 2 * dim);
        var sums = new Complex[Cores.Count][];
        Cores.For(sums.Length, sensors.Count > 1000, part =>
            sums[part] = Sums(sensors, weights, probes, order, part, sums.Length)
        );

        var epsilons = new double[order];
        for (int t = 1; t <= order; t++)
        {
            var terms = PairMoments.Terms(t, 0, sensors.Rank, dim);
            for (int u = 1, pair = 0; u < Vectors; u++)
            {
                for (int v = 0; v < u; v++, pair++)
                {
                    // E (zᵀPw)^t = Σ_j T_j·⟨z,w⟩^(t−2j)·(⟨z,z⟩⟨w,w⟩ − ⟨z,w⟩²)^j, with the bilinear product.
                    Complex inner = Product(probes, dim, u, v),
                        gram = (Product(probes, dim, u, u) * Product(probes, dim, v, v)) - (inner * inner),
                        error = 0;
                    foreach (var part in sums)
                        error += part[(pair * order) + t - 1];
                    for (int j = 0; j < terms.Length; j++)
                        error -= terms[j].Scale.ToDouble() * Power(inner, t - (2 * j)) * Power(gram, j);
                    epsilons[t - 1] += error.Magnitude * error.Magnitude / (Vectors * (Vectors - 1) / 2);
                }
            }

            epsilons[t - 1] = Math.Sqrt(epsilons[t - 1]) * PackedLayout.Count(dim, t);
        }

        return epsilons;
    }

    private static Complex Power(Complex value, int exponent) => exponent == 0 ? 1 : value * Power(value, exponent - 1);

    /// <summary>The bilinear product of two vectors, each stored as its real part followed by its imaginary part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Product(double[] vectors, int length, int u, int v)
    {
        double real = 0,
            imaginary = 0;
        for (int i = 2 * u * length, j = 2 * v * length, end = i + length; i < end; i++, j++)
        {
            real += (vectors[i] * vectors[j]) - (vectors[i + length] * vectors[j + length]);
            imaginary += (vectors[i] * vectors[j + length]) + (vectors[i + length] * vectors[j]);
        }

        return new(real, imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex[] Sums(SensorSet sensors, double[] weights, double[] probes, int order, int part, int parts)
    {
        int rank = sensors.Rank,
            dim = sensors.Dim;
        var sums = new Complex[Vectors * (Vectors - 1) / 2 * order];
        var seen = new double[Vectors * 2 * rank];
        for (int j = part; j < sensors.Count; j += parts)
        {
            for (int i = 0; i < seen.Length; i++)
                seen[i] = Blas.Dot(sensors[j].Orthonormal.AsSpan(i % rank * dim, dim), probes.AsSpan(i / rank * dim));
            for (int u = 1, at = 0; u < Vectors; u++)
            {
                for (int v = 0; v < u; v++)
                {
                    Complex value = Product(seen, rank, u, v),
                        power = weights[j];
                    for (int t = 1; t <= order; t++)
                        sums[at++] += power *= value;
                }
            }
        }

        return sums;
    }
}
