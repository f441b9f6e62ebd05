using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>
/// Sensors in the arithmetic of <see cref="Scalar"/>: each one's weight ω, its matrix Q, and its lifting matrix Z with
/// Zᵀ·Q = P. See "Fusion" in docs/derivations.md.
/// </summary>
internal sealed class ScalarSensors
{
    // A simple entry is a multiple of 1/64 of up to 1024. It has at most 17 bits, so fractions made of it stay short.
    private const double SimpleDenominator = 64;
    private const double LargestSimpleEntry = 1024;

    /// <summary>Weights tend to be smaller than entries, so they may be finer by this factor.</summary>
    private const double WeightScale = 16;

    /// <summary>Fractions grow with each step of a dense elimination, so only a small one is done exactly.</summary>
    private const int MostExactUnknowns = 60;

    /// <summary>The entries of the folded matrix for so many unknowns and twice as many measurements.</summary>
    private const int MostExactEntries = 2 * MostExactUnknowns * MostExactUnknowns;

    private readonly bool exact;

    private ScalarSensors(
        SensorSet sensors,
        double[] units,
        int order,
        bool signedWeights,
        CancellationToken cancellationToken
    )
    {
        Units = units;
        sensors = new SensorSet(sensors.Select(sensor => sensor.InUnits(units)));
        exact = FractionsStayShort(sensors, order);
        Weights = NormalizedWeights(sensors, signedWeights);
        Matrices = [.. sensors.Select(RowsOf)];
        LiftingMatrices = Array.ConvertAll(Matrices, rows => LiftingMatrix(rows, cancellationToken));
    }

    public int Count => Weights.Length;

    /// <summary>The matrices act on the coordinates Z with X_i = Units[i]·Z_i.</summary>
    public double[] Units { get; }

    /// <summary>They add up to 1.</summary>
    public Scalar[] Weights { get; }

    /// <summary>Each sensor's Q, by rows.</summary>
    public Scalar[][][] Matrices { get; }

    /// <summary>Each sensor's Z, by rows.</summary>
    public Scalar[][][] LiftingMatrices { get; }

    /// <summary>With the weights' signs dropped, since they could make the normal equations indefinite.</summary>
    public static ScalarSensors ForLeastSquares(SensorSet sensors, int order, CancellationToken cancellationToken) =>
        new(sensors, WorkingUnits(sensors, order), order, signedWeights: false, cancellationToken);

    /// <summary>With the weights' signs, which are part of a cubature.</summary>
    public static ScalarSensors ForFormula(SensorSet sensors, int order, CancellationToken cancellationToken) =>
        new(sensors, GivenUnits(sensors), order, signedWeights: true, cancellationToken);

    /// <summary>A number in the same arithmetic as the sensors, fractions or double-double.</summary>
    public Scalar Constant(double value) => Scalar.Of(value, exact);

    private static double[] GivenUnits(SensorSet sensors) => [.. Enumerable.Repeat(1.0, sensors.Dim)];

    /// <summary>
    /// The units that the sensors imply, where the given ones would cost digits. Powers of two round nothing.
    /// </summary>
    private static double[] WorkingUnits(SensorSet sensors, int order)
    {
        if (sensors.Units.AreNearGiven(order))
            return GivenUnits(sensors);
        return Array.ConvertAll(sensors.Units.Sizes, size => Math.Pow(2, Math.Round(Math.Log2(size))));
    }

    private static bool FractionsStayShort(SensorSet sensors, int order)
    {
        if (!sensors.ToMatrixArray().All(IsSimple))
            return false;

        // Equal weights become 1/n, whatever they are.
        bool equalWeights = sensors.All(sensor => sensor.Weight == sensors[0].Weight);
        if (!equalWeights && !sensors.All(sensor => IsSimple(sensor.Weight * WeightScale)))
            return false;

        double unknowns = PackedLayout.Count(sensors.Dim, order);
        double measurements = sensors.Count * PackedLayout.Count(sensors.Rank, order);
        return unknowns * measurements <= MostExactEntries || Sparsity.IsSparse(sensors, order);
    }

    private static bool IsSimple(double value) =>
        Math.Abs(value) <= LargestSimpleEntry && double.IsInteger(value * SimpleDenominator);

    /// <summary>Z = (Q·Qᵀ)⁻¹·Q, a column at a time.</summary>
    private static Scalar[][] LiftingMatrix(Scalar[][] rows, CancellationToken cancellationToken)
    {
        int rank = rows.Length;
        int dim = rows[0].Length;
        var solver = new SymmetricSolver(LowerGram(rows), cancellationToken);
        var lifting = Array.ConvertAll(rows, _ => new Scalar[dim]);
        var column = new Scalar[rank];
        for (int i = 0; i < dim; i++)
        {
            for (int a = 0; a < rank; a++)
                column[a] = rows[a][i];
            solver.Solve(column);
            for (int a = 0; a < rank; a++)
                lifting[a][i] = column[a];
        }

        return lifting;
    }

    /// <summary>The lower triangle of Q·Qᵀ.</summary>
    private static Scalar[][] LowerGram(Scalar[][] rows)
    {
        var gram = new Scalar[rows.Length][];
        for (int a = 0; a < rows.Length; a++)
        {
            gram[a] = new Scalar[a + 1];
            for (int b = 0; b <= a; b++)
                gram[a][b] = Dot(rows[a], rows[b]);
        }

        return gram;
    }

    private static Scalar Dot(Scalar[] a, Scalar[] b)
    {
        var sum = Scalar.Zero;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    private Scalar[] NormalizedWeights(SensorSet sensors, bool signed)
    {
        var weights = new Scalar[sensors.Count];
        var total = Scalar.Zero;
        for (int j = 0; j < weights.Length; j++)
        {
            weights[j] = Constant(signed ? sensors[j].Weight : Math.Abs(sensors[j].Weight));
            total += weights[j];
        }

        for (int j = 0; j < weights.Length; j++)
            weights[j] /= total;
        return weights;
    }

    private Scalar[][] RowsOf(Sensor sensor)
    {
        var rows = new Scalar[sensor.Rank][];
        for (int a = 0; a < sensor.Rank; a++)
        {
            rows[a] = new Scalar[sensor.Dim];
            for (int i = 0; i < sensor.Dim; i++)
                rows[a][i] = Constant(sensor.Matrix[(a * sensor.Dim) + i]);
        }

        return rows;
    }
}
