using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>The judgement on a set of sensors.</summary>
public sealed class CubatureReport
{
    private const double RoundingLevel = 1e-5;

    internal CubatureReport(
        SensorSet sensors,
        CubatureSpace space,
        double[] epsilons,
        double tolerance,
        Rational lowerBound,
        double errorBound,
        Determination determination
    )
    {
        Sensors = sensors;
        Space = space;
        Epsilons = Array.AsReadOnly(epsilons);
        Tolerance = tolerance;
        LowerBound = lowerBound;
        ErrorBound = errorBound;
        Determination = determination;
    }

    /// <summary>ε, not its square, for the orders 1 to t. It is true to 1% down to 1e-13.</summary>
    public IReadOnlyList<double> Epsilons { get; }

    /// <summary>ε at order t: the rule's largest error on a function of norm 1 in the kernel's space.</summary>
    public double Epsilon => Epsilons[^1];

    /// <summary>The largest ε that counts as a cubature.</summary>
    public double Tolerance { get; }

    /// <summary>λ, the least value of the potential at order t.</summary>
    public Rational LowerBound { get; }

    /// <summary>Whether ε is within the tolerance.</summary>
    public bool IsCubature => Cubature.IsWithinTolerance(Epsilon, Tolerance);

    /// <summary>The highest order, up to t, at which the sensors are a cubature; 0 if there is none.</summary>
    public int CubatureOrder =>
        Epsilons.ToList().FindLastIndex(epsilon => Cubature.IsWithinTolerance(epsilon, Tolerance)) + 1;

    /// <summary>Whether ε is above the default tolerance, but as small as rounding the numbers of a cubature would leave it.</summary>
    public bool LooksRounded =>
        Epsilon > Math.Min(Tolerance, Cubature.DefaultTolerance)
        && Epsilon < RoundingLevel * Math.Sqrt(LowerBound.ToDouble());

    /// <summary>The bound ε/min e on the closed formula's relative error in the Frobenius norm, the largest over the orders 1 to t.</summary>
    public double ErrorBound { get; }

    /// <summary>The sensors that were judged.</summary>
    public SensorSet Sensors { get; }

    /// <summary>The space in whose kernel ε was measured.</summary>
    public CubatureSpace Space { get; }

    /// <summary>Whether the sensors determine the moments.</summary>
    public Determination Determination { get; }
}

/// <summary>Measures how far weighted sensors are from a cubature. The weights are divided by their sum.</summary>
public static class Cubature
{
    /// <summary>The largest ε that counts as a cubature, unless another is asked for: what doubles can reach, with a margin.</summary>
    public const double DefaultTolerance = 1e-12;

    // The probe only estimates ε, so it rules sensors out only where it is a thousand times the tolerance.
    private const double ClearlyNoCubature = 1e-9;

    /// <summary>Judges sensors, in time quadratic and memory linear in their number. The space is the fusion space unless one is given.</summary>
    /// <exception cref="InputException">The order or the tolerance is out of range, or the weights add up to zero.</exception>
    public static CubatureReport Check(
        SensorSet sensors,
        int order,
        CubatureSpace? space = null,
        double tolerance = DefaultTolerance,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        RequireTolerance(tolerance);
        space ??= CubatureSpace.Fusion;
        var bound = space.GetKernel(order, sensors.Rank, sensors.Dim, cancellationToken).LowerBound;
        var determination = Determination.Of(sensors, order, null, cancellationToken);
        double[] epsilons = Epsilons(sensors, order, space, progress, cancellationToken);

        // The error bound holds with the fusion kernel and with the full one, but not with the paper's.
        double[] bounding =
            space == CubatureSpace.Fusion || space == CubatureSpace.Full
                ? epsilons
                : Epsilons(sensors, order, CubatureSpace.Fusion, progress, cancellationToken);
        double errorBound = bounding
            .Select((epsilon, i) => epsilon / ClosedFormula.SmallestEigenvalueOf(i + 1, sensors.Rank, sensors.Dim))
            .Max();
        return new(sensors, space, epsilons, tolerance, bound, errorBound, determination);
    }

    /// <summary>What it means to be a cubature: ε is within the tolerance.</summary>
    internal static bool IsWithinTolerance(double epsilon, double tolerance = DefaultTolerance) => epsilon <= tolerance;

    /// <summary>
    /// Whether the sensors are a cubature for the fusion space, to the default tolerance. It is false above the highest
    /// order of a kernel. Sensors that are far from one cost only linear time.
    /// </summary>
    internal static bool IsCubature(SensorSet sensors, int order, CancellationToken cancellationToken)
    {
        if (order > NumericLimits.CubatureOrder)
            return false;

        double[] estimates = CubatureProbe.EstimateEpsilons(sensors, sensors.NormalizedWeights(), order);
        if (estimates.Max() >= ClearlyNoCubature)
            return false;

        var kernel = Kernel.Fusion(order, sensors.Rank, sensors.Dim);
        return IsWithinTolerance(Epsilons(sensors, [kernel], progress: null, cancellationToken)[0]);
    }

    /// <summary>Refuses an order at which ε cannot be measured, so that a program need not read its input first.</summary>
    /// <exception cref="InputException">The order is out of range.</exception>
    public static void RequireOrder(int order) => SymbolicLimits.RequireOrder(order, NumericLimits.CubatureOrder);

    internal static void RequireTolerance(double tolerance)
    {
        if (!(tolerance >= 0) || double.IsInfinity(tolerance))
            throw new InputException($"the tolerance must be a finite number from 0 up, not {tolerance}");
    }

    /// <summary>ε for the orders 1 to t.</summary>
    internal static double[] Epsilons(
        SensorSet sensors,
        int order,
        CubatureSpace space,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    ) =>
        Epsilons(
            sensors,
            [
                .. Enumerable
                    .Range(1, order)
                    .Select(t => space.GetKernel(t, sensors.Rank, sensors.Dim, cancellationToken)),
            ],
            progress,
            cancellationToken
        );

    internal static double Epsilon(SensorSet sensors, Kernel kernel) => Epsilons(sensors, [kernel], null, default)[0];

    /// <summary>Roughly the floating-point operations that ε takes.</summary>
    internal static double Operations(SensorSet sensors, int order) =>
        7.5
        * sensors.Count
        * sensors.Count
        * (
            (sensors.Rank * sensors.Rank * (sensors.Dim + (sensors.Rank * Math.Min(sensors.Rank, order)))) + (6 * order)
        );

    private static double[] Epsilons(
        SensorSet sensors,
        Kernel[] kernels,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var sums = KernelSums.Create(
            new KernelProgram(kernels, 0),
            sensors.Count,
            sensors.Rank,
            sensors.Dim,
            precise: true
        );
        sums.Load(sensors.ToMatrixArray(), sensors.PreciseWeights());

        // A negative gap is rounding, and its size says how much is unknown.
        return Array.ConvertAll(sums.Gaps(progress, cancellationToken), gap => Math.Sqrt(Math.Abs(gap)));
    }
}
