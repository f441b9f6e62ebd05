using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>How far sensors are a cubature that was rounded. See "Rounded cubatures" in docs/derivations.md.</summary>
/// <param name="Order">The highest order up to which ε is as small as rounding would leave it, or 0.</param>
/// <param name="Digits">The digits that the numbers were given with, if their rounding alone explains ε.</param>
internal sealed record RoundedCubature(int Order, int? Digits)
{
    /// <summary>
    /// Published numbers often have more digits than are right, but seldom fewer than five right ones.
    /// </summary>
    public const double LevelOfFiveDigits = 1e-5;

    /// <summary>However few the digits, ε must be far below that of as many random sensors.</summary>
    private const double ShareOfRandom = 0.02;

    /// <summary>From ε and the kernel of each order from 1.</summary>
    public static RoundedCubature Of(SensorSet sensors, double[] epsilons, Kernel[] kernels, double tolerance)
    {
        if (Cubature.IsWithinTolerance(epsilons.Max(), tolerance))
            return new(epsilons.Length, Digits: null);

        // Counting the digits of many sensors takes a while, and far from a cubature they explain nothing.
        bool mayBeRounded = epsilons[0] <= FarBelowRandom(sensors, kernels[0]);
        int? digits = mayBeRounded ? GivenDigits.Of(sensors) : null;
        bool digitsExplainAll = true;
        int reached = 0;
        for (; reached < epsilons.Length; reached++)
        {
            double ofDigits = Math.Max(tolerance, LeftByRounding(sensors, kernels[reached], reached + 1, digits));
            double ofFiveDigits = LevelOfFiveDigits * Math.Sqrt(kernels[reached].LowerBound.ToDouble());
            if (epsilons[reached] > Math.Max(ofDigits, ofFiveDigits))
                break;
            digitsExplainAll &= epsilons[reached] <= ofDigits;
        }

        return new(reached, digitsExplainAll ? digits : null);
    }

    /// <summary>
    /// Each of the t factors of Φ(P), whose norm is √K(P,P), moves by about half a unit of the last digit.
    /// </summary>
    private static double LeftByRounding(SensorSet sensors, Kernel kernel, int order, int? digits)
    {
        if (digits is null)
            return 0;
        double norm = Math.Sqrt(kernel.Diagonal.ToDouble());
        double halfUnit = Math.Pow(10, 1 - digits.Value) / 2;
        return Math.Min(order * halfUnit * norm, FarBelowRandom(sensors, kernel));
    }

    private static double FarBelowRandom(SensorSet sensors, Kernel kernel) =>
        ShareOfRandom * Math.Sqrt(kernel.Diagonal.ToDouble() / sensors.Count);
}
