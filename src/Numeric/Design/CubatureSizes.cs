using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>How many conditions a cubature has to meet, and how many sensors that takes.</summary>
internal sealed class CubatureSizes
{
    /// <summary>
    /// An easy size gives the points alone this many unknowns a condition, so that no weight is strained.
    /// </summary>
    private const double EasyUnknownsPerCondition = 1.4;

    /// <summary>
    /// It is also this many times the counted size, which in small problems the rotations make the larger.
    /// </summary>
    private const double EasyMultipleOfCounted = 1.3;

    /// <summary>A margin for the smallest problems, where the multiples are lost in rounding down.</summary>
    private const int EasyExtraSensors = 2;

    /// <exception cref="InputException">An argument is out of range, or there are too many conditions.</exception>
    public CubatureSizes(int order, int rank, int dim, CubatureSpace space, bool equalWeights)
    {
        Conditions = CountConditions(order, rank, dim, space, NumericLimits.CubatureConditions);
        ProvedFewest = LowerBound(order, rank, dim, space);

        // Equal weights meet the condition on their sum by themselves, and free ones are unknowns.
        int freedom = rank * (dim - rank);
        int openConditions = equalWeights ? Conditions - 1 : Conditions;
        int unknownsPerSensor = equalWeights ? freedom : freedom + 1;
        double rotations = dim * (dim - 1) / 2.0;
        CountedFewest = Math.Max(ProvedFewest, (int)Math.Ceiling((openConditions + rotations) / unknownsPerSensor));

        int byConditions = (int)(EasyUnknownsPerCondition * Conditions / freedom);
        int byCounted = (int)(EasyMultipleOfCounted * CountedFewest);
        Easy = Math.Max(byConditions, byCounted) + EasyExtraSensors;
    }

    /// <summary>The dimension of the space.</summary>
    public int Conditions { get; }

    /// <summary>No cubature with positive weights has fewer sensors.</summary>
    public int ProvedFewest { get; }

    /// <summary>
    /// Where the unknowns, less the rotations, first match the conditions. Only symmetric sets go below it.
    /// </summary>
    public int CountedFewest { get; }

    /// <summary>A size at which first-order steps succeed at once, and no weight comes near zero.</summary>
    public int Easy { get; }

    /// <summary>The dimension of the space, which must be within a method's limit.</summary>
    /// <exception cref="InputException">An argument is out of range, or there are too many conditions.</exception>
    public static int CountConditions(int order, int rank, int dim, CubatureSpace space, int limit)
    {
        if (order > NumericLimits.CubatureOrder)
            throw OutOfReach($"the order t must be from 1 to {NumericLimits.CubatureOrder}, not {order}");
        Cubature.RequireOrder(order);

        var conditions = space.GetDimension(order, rank, dim);
        if (conditions > limit)
        {
            throw OutOfReach(
                $"a cubature of order {order} on G({rank},{dim}) has to meet {conditions} conditions, "
                    + $"and this method's limit is {limit}"
            );
        }

        return (int)conditions;
    }

    /// <summary>Fewer sensors report fewer numbers than there are moments of the order.</summary>
    public static double FewestToDetermine(int order, int rank, int dim) =>
        Math.Ceiling(PackedLayout.Count(dim, order) / PackedLayout.Count(rank, order));

    private static InputException OutOfReach(string message) => new(message) { Remedy = Remedy.RandomSensors };

    private static int LowerBound(int order, int rank, int dim, CubatureSpace space)
    {
        // Unless the sensors are lines, Pol¹_t is too small for the two arguments below. One sensor is never enough.
        int smallerRank = Math.Min(rank, dim - rank);
        if (space.MatrixRank < 2 && smallerRank > 1)
            return 2;

        // A cubature of order 2s separates the polynomials of order s, and one for fusion determines the moments.
        double toSeparate = 1;
        if (order >= 2)
            toSeparate = (double)PolynomialSpace.Dimension(order / 2, rank, dim, Math.Max(1, space.MatrixRank / 2));
        return (int)Math.Max(toSeparate, FewestToDetermine(order, smallerRank, dim));
    }
}
