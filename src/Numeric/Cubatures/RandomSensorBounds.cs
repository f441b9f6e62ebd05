using ZonalFusion.Symbolic;
using static System.FormattableString;

namespace ZonalFusion.Numeric;

/// <summary>
/// What n independent uniformly random sensors of equal weight achieve: Theorem 5.3 and Corollary 5.4 of the paper, for
/// any kernel.
/// </summary>
/// <remarks>See "Random sensors" in docs/derivations.md.</remarks>
/// <param name="kernel">The kernel in which ε is measured.</param>
public sealed class RandomSensorBounds(Kernel kernel)
{
    /// <summary>n grows as 1/ε², so for any larger ε it stays well below <see cref="LargestCount"/>.</summary>
    private const double SmallestEpsilon = 1e-100;

    /// <summary>Near the largest double.</summary>
    private const double LargestCount = 1e300;

    /// <summary>A bracket for τ. At one end the bound on failing exceeds 1, and at the other it underflows.</summary>
    private const double SmallestTau = 1e-3;
    private const double LargestTau = 1e4;

    /// <summary>
    /// Each halves the logarithm of high/low, which so falls from 700 to below the spacing of doubles.
    /// </summary>
    private const int Bisections = 70;

    /// <summary>Below this, forming 1 + x loses more digits of ln(1 + x) than taking x for it does.</summary>
    private const double LinearLogarithm = 1e-8;

    private readonly double diagonal = kernel.Diagonal.ToDouble();
    private readonly double variance = (kernel.Diagonal - kernel.LowerBound).ToDouble();

    /// <summary>The mean of ε², which is (K(P,P) − λ)/n.</summary>
    public double ExpectedGap(double count) => variance / count;

    /// <summary>
    /// An ε that n sensors reach with at least this probability: τ·sqrt(K(P,P)/n), as the paper's proof gives it.
    /// </summary>
    /// <exception cref="InputException">The probability is not between 0 and 1.</exception>
    public double Epsilon(double count, double probability)
    {
        if (probability is not (> 0 and < 1))
            throw new InputException(Invariant($"the probability must lie between 0 and 1, not {probability}"));

        double tau = Least(candidate => FailureBound(count, candidate) <= 1 - probability, SmallestTau, LargestTau);
        return tau * Math.Sqrt(diagonal / count);
    }

    /// <summary>The same as Corollary 5.4 prints it, which is looser by the expected gap.</summary>
    /// <exception cref="InputException">The probability is not between 0 and 1.</exception>
    public double PrintedEpsilon(double count, double probability) =>
        Math.Sqrt(Math.Pow(Epsilon(count, probability), 2) + ExpectedGap(count));

    /// <summary>
    /// The least whole n for which <see cref="Epsilon"/> is at most the given one. It may be far beyond any integer
    /// type.
    /// </summary>
    /// <exception cref="InputException">ε is not positive, or the probability is not between 0 and 1.</exception>
    public double CountFor(double epsilon, double probability)
    {
        if (epsilon is not > SmallestEpsilon)
            throw new InputException(Invariant($"epsilon must be a positive number above 1e-100, not {epsilon}"));

        return Math.Ceiling(Least(count => Epsilon(count, probability) <= epsilon, low: 1, LargestCount));
    }

    /// <summary>The least number that suffices, by bisection on a logarithmic scale.</summary>
    private static double Least(Func<double, bool> suffices, double low, double high)
    {
        if (suffices(low))
            return low;

        for (int step = 0; step < Bisections; step++)
        {
            double middle = Math.Sqrt(low) * Math.Sqrt(high);
            if (suffices(middle))
                high = middle;
            else
                low = middle;
        }

        return high;
    }

    /// <summary>
    /// Minsker's Bernstein inequality: ε exceeds τ·sqrt(K(P,P)/n) with at most the probability 4·exp(−Ψ_τ(n))·r_τ(n).
    /// </summary>
    private double FailureBound(double count, double tau)
    {
        double relativeVariance = variance / diagonal;
        double rootOfCount = Math.Sqrt(count);
        double ratio = tau / (rootOfCount * relativeVariance);
        double logarithm = ratio < LinearLogarithm ? ratio : Math.Log(1 + ratio);
        double psi = tau * tau / 2 / (relativeVariance + (tau / (3 * rootOfCount)));
        double r = 1 + (6 / Math.Pow(rootOfCount * tau * logarithm, 2));
        return 4 * Math.Exp(-psi) * r;
    }
}
