namespace ZonalFusion.Numeric;

/// <summary>A k × d matrix Q of full rank, whose owner reports the moments of QX, with an id and a weight. Immutable.</summary>
public sealed class Sensor
{
    private const double WorstCondition = 1e12;
    private readonly double[] matrix;

    /// <summary>Takes the matrix by rows; they need not be orthonormal.</summary>
    /// <exception cref="InputException">The sizes are out of range, a number is not finite, or the rank is not full.</exception>
    public Sensor(string id, int rank, int dim, ReadOnlySpan<double> matrix, double weight = 1)
    {
        (Id, Rank, Dim, Weight, this.matrix) = (id, rank, dim, weight, matrix.ToArray());
        if (rank < 1 || rank >= dim || dim > NumericLimits.Dimension)
        {
            throw Error(
                $"a sensor of {rank} x {dim} is out of range; 1 <= k < d <= {NumericLimits.Dimension} must hold"
            );
        }

        if (matrix.Length != (long)rank * dim)
            throw Error($"a matrix of {rank} x {dim} has {(long)rank * dim} entries, not {matrix.Length}");
        if (!double.IsFinite(Blas.Largest(matrix)) || !double.IsFinite(weight))
            throw Error("an entry of its matrix or its weight is not a finite number");

        (Orthonormal, Whitening) = (matrix.ToArray(), new double[rank * rank]);
        Frame.Orthonormalize(Orthonormal, dim, Whitening);
        for (int a = 0; a < rank; a++)
        {
            // Scaling a row loses nothing, so the condition is that of the matrix with rows of equal size.
            double mixing = 0;
            for (int b = 0; b <= a; b++)
                mixing += Math.Abs(Whitening[(a * rank) + b]) * Blas.Largest(matrix.Slice(b * dim, dim));
            Condition = Math.Max(Condition, mixing);
            if (!(Condition < WorstCondition))
            {
                throw Error(
                    $"its matrix does not have full rank: row {a + 1} is {(Blas.Largest(matrix.Slice(a * dim, dim)) == 0 ? "zero" : "a combination of the rows before it")}"
                );
            }
        }
    }

    /// <summary>The name by which measurements are matched.</summary>
    public string Id { get; }

    /// <summary>The number of rows k.</summary>
    public int Rank { get; }

    /// <summary>The number of columns d.</summary>
    public int Dim { get; }

    /// <summary>The weight. Only its ratio to the sum of all weights counts.</summary>
    public double Weight { get; }

    /// <summary>The matrix by rows.</summary>
    public ReadOnlySpan<double> Matrix => matrix;

    /// <summary>U in Q = R·U.</summary>
    internal double[] Orthonormal { get; }

    /// <summary>R⁻¹ in Q = R·U.</summary>
    internal double[] Whitening { get; }

    /// <summary>By about this factor for each order, nearly dependent rows magnify the rounding of the reported moments.</summary>
    internal double Condition { get; } = 1;

    internal Sensor With(string id, double weight) => new(id, Rank, Dim, matrix, weight);

    internal InputException Error(string cause, Remedy remedy = Remedy.None) =>
        new($"sensor '{Id}': {cause}") { Remedy = remedy };
}
