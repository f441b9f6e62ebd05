using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Designed sensors with their measured error.</summary>
public sealed class DesignResult
{
    private DesignResult(SensorSet sensors, double epsilon, double tolerance, bool interrupted)
    {
        Sensors = sensors;
        Epsilon = epsilon;
        IsCubature = Cubature.IsWithinTolerance(epsilon, tolerance);
        Interrupted = interrupted;
    }

    /// <summary>The best sensors found.</summary>
    public SensorSet Sensors { get; }

    /// <summary>Their ε, measured in double-double on the very numbers in <see cref="Sensors"/>.</summary>
    public double Epsilon { get; }

    /// <summary>Whether ε is within the tolerance.</summary>
    public bool IsCubature { get; }

    /// <summary>Whether the search was cancelled.</summary>
    public bool Interrupted { get; }

    /// <summary>Measures ε. This cannot be cancelled, since an interrupted search still owes its true error.</summary>
    internal static DesignResult Measure(
        SensorSet sensors,
        Kernel kernel,
        double tolerance,
        bool interrupted = false
    ) => new(sensors, Cubature.Epsilon(sensors, kernel), tolerance, interrupted);
}
