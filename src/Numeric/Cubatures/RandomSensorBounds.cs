using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>What n independent uniformly random sensors of equal weight achieve: Theorem 5.3 and Corollary 5.4 of the paper, for any kernel.</summary>
/// <param name="kernel">The kernel in which ε is measured.</param>
public sealed class RandomSensorBounds(Kernel kernel)
{
    private readonly double diagonal = kernel.Diagonal.ToDouble(),
        variance = (kernel.Diagonal - kernel.LowerBound).ToDouble();

    /// <summary>The mean of ε², which is (K(P,P) − λ)/n.</summary>
    public double ExpectedGap(double count) => variance / count;

    /// <summary>An ε that n sensors reach with at least this probability: τ·sqrt(K(P,P)/n), as the paper's proof gives it.</summary>
    /// <exception cref="InputException">The probability is not between 0 and 1.</exception>
    public double Epsilon(double count, double probability) => Tau(count, probability) * Math.Sqrt(diagonal / count);

    /// <summary>The same as Corollary 5.4 prints it, which is looser by the expected gap.</summary>
    /// <exception cref="InputException">The probability is not between 0 and 1.</exception>
    public double PrintedEpsilon(double count, double probability) =>
        Math.Sqrt(Math.Pow(Epsilon(count, probability), 2) + ExpectedGap(count));

    /// <summary>The least whole n for which <see cref="Epsilon"/> is at most the given one. It may be far beyond any integer type.</summary>
    /// <exception cref="InputException">ε is not positive, or the probability is not between 0 and 1.</exception>
    public double CountFor(double epsilon, double probability)
    {
        if (!(epsilon > 1e-100))
            throw new InputException($"epsilon must be a positive number above 1e-100, not {epsilon}");
        return Math.Ceiling(Least(count => Epsilon(count, probability) <= epsilon, 1, 1e300));
    }

    private static double Least(Func<double, bool> suffices, double low, double high)
    {
        if (suffices(low))
            return low;
        for (int step = 0; step < 70; step++)
        {
            (low, high) =
                Math.Sqrt(low) * Math.Sqrt(high) is var middle && suffices(middle) ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>Solves 4·exp(−Ψ_τ(n))·r_τ(n) = 1 − probability, Minsker's Bernstein inequality, for τ.</summary>
    private double Tau(double count, double probability)
    {
        if (!(probability is > 0 and < 1))
            throw new InputException($"the probability must lie between 0 and 1, not {probability}");
        double spread = variance / diagonal,
            root = Math.Sqrt(count);
        return Least(
            tau =>
            {
                double ratio = tau / (root * spread),
                    logarithm = ratio < 1e-8 ? ratio : Math.Log(1 + ratio);
                double psi = tau * tau / 2 / (spread + (tau / (3 * root))),
                    r = 1 + (6 / Math.Pow(root * tau * logarithm, 2));
                return 4 * Math.Exp(-psi) * r <= 1 - probability;
            },
            1e-3,
            1e4
        );
    }
}
