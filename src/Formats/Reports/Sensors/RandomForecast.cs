using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>What the paper's bounds promise for random sensors, as a part of a <see cref="DesignReport"/>.</summary>
public sealed class RandomForecast
{
    /// <summary>Evaluates the bounds.</summary>
    /// <param name="bounds">The bounds of the design's kernel.</param>
    /// <param name="count">The number of sensors.</param>
    /// <param name="probability">The probability with which the bounds hold.</param>
    /// <param name="targetEpsilon">The report says how many sensors reach this ε.</param>
    /// <exception cref="InputException">
    /// The probability is not between 0 and 1, or the target is not positive.
    /// </exception>
    public RandomForecast(RandomSensorBounds bounds, int count, double probability, double targetEpsilon)
    {
        SensorSet.RequireCount(count);
        Findings =
        [
            new("expectedGap", "expected gap (epsilon squared)", bounds.ExpectedGap(count)),
            new("probability", "probability of the bounds", probability),
            new("epsilonBound", "epsilon reached with that probability", bounds.Epsilon(count, probability)),
            new(
                "printedEpsilonBound",
                "the same by Corollary 5.4 as printed",
                bounds.PrintedEpsilon(count, probability)
            ),
            new("targetEpsilon", "target epsilon", targetEpsilon),
            new("countForTarget", "sensors that reach the target", bounds.CountFor(targetEpsilon, probability)),
        ];
    }

    internal Finding[] Findings { get; }
}
