using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Designed sensors with their measured error.</summary>
public sealed class DesignResult
{
    private readonly Lazy<double> epsilon;
    private readonly double tolerance;

    private DesignResult(SensorSet sensors, Lazy<double> epsilon, double tolerance, bool interrupted)
    {
        Sensors = sensors;
        this.epsilon = epsilon;
        this.tolerance = tolerance;
        Interrupted = interrupted;
    }

    /// <summary>The best sensors found.</summary>
    public SensorSet Sensors { get; }

    /// <summary>
    /// Their ε, measured in double-double on the very numbers in <see cref="Sensors"/>. After an interruption that is
    /// done at the first call, in time quadratic in their number.
    /// </summary>
    public double Epsilon => epsilon.Value;

    /// <summary>Whether ε is within the tolerance.</summary>
    public bool IsCubature => Cubature.IsWithinTolerance(Epsilon, tolerance);

    /// <summary>Whether the search was cancelled.</summary>
    public bool Interrupted { get; }

    internal static DesignResult Measure(
        SensorSet sensors,
        Kernel kernel,
        double tolerance,
        CancellationToken cancellationToken = default
    ) =>
        new(
            sensors,
            new Lazy<double>(Cubature.Epsilon(sensors, kernel, cancellationToken)),
            tolerance,
            interrupted: false
        );

    /// <summary>An interrupted search returns at once, and still owes its true error to whoever asks.</summary>
    internal static DesignResult OfSearch(
        SensorSet sensors,
        Kernel kernel,
        double tolerance,
        CancellationToken cancellationToken
    )
    {
        try
        {
            return Measure(sensors, kernel, tolerance, cancellationToken);
        }
        catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
        {
            return new(
                sensors,
                new Lazy<double>(() => Cubature.Epsilon(sensors, kernel, CancellationToken.None)),
                tolerance,
                interrupted: true
            );
        }
    }
}
