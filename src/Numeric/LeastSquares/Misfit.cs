namespace ZonalFusion.Numeric;

/// <summary>Receives what a fit leaves unexplained.</summary>
internal sealed class Misfit(int sensors, int orders)
{
    private readonly double[] squares = new double[sensors];

    /// <summary>Each sensor's misfit over all orders, relative to the measurements.</summary>
    public double[] BySensor => Array.ConvertAll(squares, Math.Sqrt);

    /// <summary>For the orders from 1.</summary>
    public OrderMisfit[] ByOrder { get; } = new OrderMisfit[orders];

    /// <summary>Takes one order's residuals, which are relative to the given size.</summary>
    public void Add(LeastSquaresOperator system, ReadOnlySpan<double> residuals, double size)
    {
        system.AddSquaredNorms(residuals, squares);
        double residual = size * Math.Sqrt(system.SquaredNorm(residuals));
        int numbers = system.WeightedReadings;
        ByOrder[system.Order - 1] = new(residual, size, numbers, numbers - system.Unknowns, system.LongestReading);
    }
}

/// <summary>What the fit of one order leaves unexplained.</summary>
/// <param name="Residual">The weighted root mean square of the sensors' residuals.</param>
/// <param name="Size">The same of their readings.</param>
/// <param name="Numbers">How many numbers the sensors report.</param>
/// <param name="SpareNumbers">How many more those are than the unknowns.</param>
/// <param name="NumbersPerSensor">How many one sensor reports.</param>
internal sealed record OrderMisfit(double Residual, double Size, int Numbers, int SpareNumbers, int NumbersPerSensor)
{
    /// <summary>The sensors' errors, of which the residual shows only the share of the numbers to spare.</summary>
    public double Noise => SpareNumbers > 0 ? Residual * Math.Sqrt((double)Numbers / SpareNumbers) : 0;
}
