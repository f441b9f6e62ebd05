namespace ZonalFusion.Numeric;

/// <summary>
/// The units that sensors imply for the coordinates. If a coordinate's unit changes in the matrices, these change with
/// it, so whatever is judged in them does not depend on units. See "Units" in docs/derivations.md.
/// </summary>
internal sealed class Units
{
    /// <summary>
    /// A column below this, among others of ordinary size, is a rounded zero such as cos(π/2), and no choice of unit.
    /// </summary>
    private const double RoundedZero = 1e-15;

    /// <summary>Entries within this factor of 1 are of ordinary size.</summary>
    private const double OrdinaryFactor = 100;

    /// <summary>Entries that are multiples of one step up to this many are meant as whole numbers.</summary>
    private const double LargestWholeEntry = 16;

    /// <summary>Changing a unit rounds each entry once or twice.</summary>
    private const double WholeTolerance = 1e-13;

    /// <summary>A unit that is off by this share costs less than a digit at any order.</summary>
    private const double BalanceTolerance = 0.05;

    /// <summary>
    /// Even the slowest iteration, which gains √2 a step, has passed <see cref="FarthestMove"/> by then.
    /// </summary>
    private const int MostSteps = 60;

    /// <summary>An iteration that moves this far is running away, and would end by magnifying rounded zeros.</summary>
    private const double FarthestMove = 1e7;

    /// <summary>Up to this distortion the given units cost three digits at most.</summary>
    private const double MildDistortion = 1e3;

    private Units(double[] sizes, UnitsBasis basis)
    {
        Sizes = sizes;
        Basis = basis;
    }

    /// <summary>X_i is Sizes[i]·Z_i, so a matrix acts on Z with its column i multiplied by that.</summary>
    public double[] Sizes { get; }

    public UnitsBasis Basis { get; }

    public static Units Of(SensorSet sensors)
    {
        Sensor[] active = [.. sensors.Where(sensor => sensor.Weight != 0).DefaultIfEmpty(sensors[0])];
        double[] start = ByLargestEntries(active, sensors.Dim);
        if (ByWholeEntries(active, start) is { } whole)
            return new(whole, UnitsBasis.WholeEntries);
        if (ByEqualShares(active, start) is { } equal)
            return new(equal, UnitsBasis.EqualShares);
        return new(start, UnitsBasis.LargestEntries);
    }

    /// <summary>The units in which each column's largest entry is 1, unless it is zero.</summary>
    public static double[] ByLargestEntries(ReadOnlySpan<Sensor> sensors, int dim)
    {
        var largest = new double[dim];
        foreach (var sensor in sensors)
        {
            for (int at = 0; at < sensor.Matrix.Length; at++)
                largest[at % dim] = Math.Max(largest[at % dim], Math.Abs(sensor.Matrix[at]));
        }

        bool othersAreOrdinary = Array.TrueForAll(largest, entry =>
            entry is < RoundedZero or (> 1 / OrdinaryFactor and < OrdinaryFactor)
        );
        double zero = othersAreOrdinary && largest.Max() > RoundedZero ? RoundedZero : 0;
        return Array.ConvertAll(largest, entry => entry > zero ? 1 / entry : 1);
    }

    /// <summary>
    /// Whether all coordinates already have shares within a factor of two of the mean, which is quick to see.
    /// </summary>
    public static bool LookEqual(SensorSet sensors)
    {
        var shares = new double[sensors.Dim];
        foreach (var sensor in sensors)
            AddShares(sensor.Orthonormal, shares);
        double mean = shares.Average();
        return shares.Min() > mean / 2 && shares.Max() < mean * 2;
    }

    /// <summary>The most by which going to these units changes the ratio of two moments of an order.</summary>
    public double Distortion(int order) => Math.Pow(Sizes.Max() / Sizes.Min(), order);

    /// <summary>Whether the given units may stand in for these at an order.</summary>
    public bool AreNearGiven(int order) => Distortion(order) <= MildDistortion;

    /// <summary>Sensors such as (1,0), (1,1) and (1,−2) state their own units: those in which they are whole.</summary>
    private static double[]? ByWholeEntries(Sensor[] sensors, double[] start)
    {
        int dim = start.Length;
        double[] sizes = [.. start];
        foreach (var sensor in sensors)
        {
            for (int at = 0; at < sensor.Matrix.Length; at++)
            {
                if (sensor.Matrix[at] != 0)
                    sizes[at % dim] = Math.Max(sizes[at % dim], 1 / Math.Abs(sensor.Matrix[at]));
            }
        }

        // A rounded zero would pass for a step, but lies far below the entries that the start was scaled by.
        double[] steps = [.. sizes];
        Blas.Divide(steps, start);
        bool noRoundedZero = steps.Max() < 2 * LargestWholeEntry;
        return noRoundedZero && sensors.All(sensor => IsWhole(sensor.Matrix, sizes)) ? sizes : null;
    }

    private static bool IsWhole(ReadOnlySpan<double> matrix, double[] sizes)
    {
        for (int at = 0; at < matrix.Length; at++)
        {
            double entry = Math.Abs(matrix[at]) * sizes[at % sizes.Length];
            double nearest = Math.Min(Math.Round(entry), LargestWholeEntry);
            if (Math.Abs(entry - nearest) > WholeTolerance)
                return false;
        }

        return true;
    }

    /// <summary>
    /// The units in which Σ P_j has a constant diagonal; null if the sensors favour some coordinates in any units.
    /// </summary>
    private static double[]? ByEqualShares(Sensor[] sensors, double[] start)
    {
        double[] sizes = [.. start];
        for (int step = 0; step < MostSteps; step++)
        {
            if (!Rebalance(sizes, Shares(sensors, sizes)))
                return sizes;

            double[] moves = [.. sizes];
            Blas.Divide(moves, start);
            bool staysNear = moves.Max() / moves.Min() < FarthestMove;
            if (!staysNear)
                return null;
        }

        return null;
    }

    /// <summary>Moves the sizes towards equal shares; false if those are equal enough already.</summary>
    private static bool Rebalance(double[] sizes, double[] shares)
    {
        double mean = shares.Average();
        if (shares.Min() >= (1 - BalanceTolerance) * mean && shares.Max() <= (1 + BalanceTolerance) * mean)
            return false;
        for (int i = 0; i < sizes.Length; i++)
            sizes[i] *= Math.Sqrt(mean / shares[i]);
        return true;
    }

    /// <summary>The diagonal of Σ P_j in the given units.</summary>
    private static double[] Shares(Sensor[] sensors, double[] sizes)
    {
        var shares = new double[sizes.Length];
        var buffer = new double[sensors.Max(sensor => sensor.Matrix.Length)];
        foreach (var sensor in sensors)
        {
            var frame = buffer.AsSpan(0, sensor.Matrix.Length);
            SmallMatrix.ScaleColumns(sensor.Matrix, sizes, frame);
            Frame.Orthonormalize(frame, sizes.Length);
            AddShares(frame, shares);
        }

        return shares;
    }

    private static void AddShares(ReadOnlySpan<double> frame, double[] shares)
    {
        for (int row = 0; row < frame.Length; row += shares.Length)
        {
            for (int i = 0; i < shares.Length; i++)
                shares[i] += frame[row + i] * frame[row + i];
        }
    }
}

/// <summary>How <see cref="Units"/> were found.</summary>
internal enum UnitsBasis
{
    /// <summary>All entries are small whole numbers in them.</summary>
    WholeEntries,

    /// <summary>The sensors see all coordinates equally well in them.</summary>
    EqualShares,

    /// <summary>Neither could be had, so they are a guess.</summary>
    LargestEntries,
}
