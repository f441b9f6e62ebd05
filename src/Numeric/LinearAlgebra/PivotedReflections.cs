namespace ZonalFusion.Numeric;

/// <summary>
/// Householder's factorisation Πᵀ·A = L·Q, in place, with the row that has most left as each step's pivot. Q is not
/// kept. See "Sensors that are no cubature" in docs/derivations.md.
/// </summary>
internal sealed class PivotedReflections
{
    /// <summary>The rows that a thread takes at a time.</summary>
    private const int RowGroup = 64;

    /// <summary>Up to this many entries, a reflection is too short to repay waking other threads.</summary>
    private const int MostSerialEntries = 100_000;

    private readonly DenseMatrix matrix;

    /// <summary>The rows of the matrix in the order of their steps.</summary>
    private readonly int[] pivots;

    /// <summary>For each row of the matrix, the squared length of its part in the columns still to do.</summary>
    private readonly double[] squares;

    private PivotedReflections(DenseMatrix matrix)
    {
        this.matrix = matrix;
        pivots = new int[matrix.Rows];
        squares = new double[matrix.Rows];
        for (int row = 0; row < matrix.Rows; row++)
        {
            pivots[row] = row;
            squares[row] = Blas.Dot(matrix[row], matrix[row]);
        }
    }

    /// <summary>The leading triangle of L, whose size is the rank, and the order Π. Destroys the matrix.</summary>
    public static (DenseMatrix Lower, int[] Pivots) Factor(
        DenseMatrix matrix,
        double tolerance,
        CancellationToken cancellationToken
    )
    {
        var reflections = new PivotedReflections(matrix);
        int rank = reflections.Triangulate(tolerance, cancellationToken);
        var lower = new DenseMatrix(rank, rank);
        for (int i = 0; i < rank; i++)
            matrix[reflections.pivots[i]][..(i + 1)].CopyTo(lower[i]);
        return (lower, reflections.pivots);
    }

    /// <summary>
    /// Reflects until what is left is this small beside the longest row, and returns the number of steps.
    /// </summary>
    private int Triangulate(double tolerance, CancellationToken cancellationToken)
    {
        double negligible = squares.Max() * tolerance * tolerance;
        int mostSteps = Math.Min(matrix.Rows, matrix.Columns);
        for (int step = 0; step < mostSteps; step++)
        {
            ChoosePivot(step);
            if (squares[pivots[step]] <= negligible)
                return step;
            Reflect(step, cancellationToken);
        }

        return mostSteps;
    }

    private void ChoosePivot(int step)
    {
        int best = step;
        for (int i = step + 1; i < pivots.Length; i++)
        {
            if (squares[pivots[i]] > squares[pivots[best]])
                best = i;
        }

        (pivots[step], pivots[best]) = (pivots[best], pivots[step]);
    }

    /// <summary>Maps the pivot row x to diagonal·e₁, by the reflection along v = x − diagonal·e₁.</summary>
    private void Reflect(int step, CancellationToken cancellationToken)
    {
        // The sign keeps the subtraction from cancelling, and −2/|v|² is 1/(diagonal·v₁).
        var normal = matrix[pivots[step]][step..];
        double diagonal = -Math.CopySign(Math.Sqrt(squares[pivots[step]]), normal[0]);
        normal[0] -= diagonal;
        double scale = 1 / (diagonal * normal[0]);

        int laterRows = matrix.Rows - step - 1;
        Cores.For(
            (laterRows + RowGroup - 1) / RowGroup,
            worthwhile: (long)laterRows * normal.Length > MostSerialEntries,
            group => ReflectGroup(step, scale, firstRow: step + 1 + (group * RowGroup)),
            cancellationToken
        );
        normal[0] = diagonal;
    }

    private void ReflectGroup(int step, double scale, int firstRow)
    {
        var normal = matrix[pivots[step]][step..];
        int endRow = Math.Min(matrix.Rows, firstRow + RowGroup);
        for (int i = firstRow; i < endRow; i++)
        {
            var row = matrix[pivots[i]][step..];
            Blas.AddScaled(scale * Blas.Dot(normal, row), normal, row);

            // Subtracting the square of the finished entry would be cheaper, but cancels just where the rank shows.
            squares[pivots[i]] = Blas.Dot(row[1..], row[1..]);
        }
    }
}
