using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>Computes, updates and solves with the factor L of A = L·Lᵀ, held in a matrix's lower triangle.</summary>
internal static unsafe class Cholesky
{
    private const int Panel = PanelProduct.Columns;
    private const int RowGroup = PanelProduct.RowGroup;

    /// <summary>Up to this many rows below a panel, solving them is too short to repay waking other threads.</summary>
    private const int MostSerialRows = 300;

    /// <summary>
    /// Becomes the factor of the lower triangle of <paramref name="source"/>, which may be the same matrix, plus
    /// shift·I. False if that is not positive definite.
    /// </summary>
    public static bool TryCholesky(
        this DenseMatrix lower,
        DenseMatrix source,
        double shift,
        CancellationToken cancellationToken = default
    )
    {
        for (int i = 0; i < lower.Rows; i++)
        {
            source[i][..(i + 1)].CopyTo(lower[i]);
            lower[i][i] += shift;
        }

        // Each panel loses the products of the finished columns to its left, and is then factored on its own.
        for (int panel = 0; panel < lower.Rows; panel += Panel)
        {
            PanelProduct.Add(sign: -1, source: lower, length: panel, target: lower, panel, cancellationToken);
            if (!TryFactorTriangle(lower, panel))
                return false;
            SolveBelowTriangle(lower, panel, cancellationToken);
        }

        return true;
    }

    /// <summary>
    /// Extends a factor of <paramref name="size"/> rows by the next row of A, which the caller has written below it.
    /// False if the pivot is at most <paramref name="tolerance"/> times that row's diagonal entry.
    /// </summary>
    public static bool TryAppendRow(this DenseMatrix lower, int size, double tolerance)
    {
        double pivot = EliminateRow(lower, size, firstColumn: 0);
        if (pivot <= tolerance * lower[size][size])
            return false;
        lower[size][size] = Math.Sqrt(pivot);
        return true;
    }

    /// <summary>Turns a factor of <paramref name="size"/> rows into that of A without one row and its column.</summary>
    public static void RemoveRow(this DenseMatrix lower, int size, int place)
    {
        int remaining = size - 1;
        for (int i = place; i < remaining; i++)
            lower[i + 1][..(i + 2)].CopyTo(lower[i]);

        // Rotations of neighbouring columns clear what now stands above the diagonal.
        for (int j = place; j < remaining; j++)
        {
            double length = double.Hypot(lower[j][j], lower[j][j + 1]);
            double cosine = lower[j][j] / length;
            double sine = lower[j][j + 1] / length;
            for (int i = j; i < remaining; i++)
            {
                var row = lower[i];
                double left = row[j];
                double right = row[j + 1];
                row[j] = (cosine * left) + (sine * right);
                row[j + 1] = (cosine * right) - (sine * left);
            }
        }
    }

    /// <summary>x = (L·Lᵀ)⁻¹·x, for the leading block of x's size.</summary>
    public static void SolveFactored(this DenseMatrix lower, Span<double> x)
    {
        lower.SolveLower(x);
        for (int i = x.Length - 1; i >= 0; i--)
        {
            var row = lower[i];
            x[i] /= row[i];
            Blas.AddScaled(-x[i], row[..i], x);
        }
    }

    /// <summary>x = L⁻¹·x, for the leading block of x's size.</summary>
    public static void SolveLower(this DenseMatrix lower, Span<double> x) => SolveBlock(lower, first: 0, x);

    /// <summary>Forward substitution with the diagonal block of x's size that starts at row and column first.</summary>
    private static void SolveBlock(DenseMatrix lower, int first, Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            var row = lower[first + i][first..];
            x[i] = (x[i] - Blas.Dot(x[..i], row)) / row[i];
        }
    }

    /// <summary>Finishes a row left of the diagonal, and returns its pivot: the square of L's diagonal entry.</summary>
    private static double EliminateRow(DenseMatrix lower, int row, int firstColumn)
    {
        var entries = lower[row][firstColumn..row];
        SolveBlock(lower, firstColumn, entries);
        return lower[row][row] - Blas.Dot(entries, entries);
    }

    private static bool TryFactorTriangle(DenseMatrix lower, int panel)
    {
        int end = Math.Min(lower.Rows, panel + Panel);
        for (int i = panel; i < end; i++)
        {
            double pivot = EliminateRow(lower, i, firstColumn: panel);
            if (pivot <= 0 || double.IsNaN(pivot))
                return false;
            lower[i][i] = Math.Sqrt(pivot);
        }

        return true;
    }

    private static void SolveBelowTriangle(DenseMatrix lower, int panel, CancellationToken cancellationToken)
    {
        int firstRow = Math.Min(lower.Rows, panel + Panel);
        int rows = lower.Rows - firstRow;
        Cores.For(
            (rows + RowGroup - 1) / RowGroup,
            worthwhile: rows > MostSerialRows,
            group => SolveGroup(lower, panel, firstRow + (group * RowGroup)),
            cancellationToken
        );
    }

    /// <summary>Forward substitution for a group of rows at once, transposed so that each has a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SolveGroup(DenseMatrix lower, int panel, int firstRow)
    {
        Debug.Assert(panel + Panel <= firstRow && firstRow < lower.Rows, "Only a whole panel has rows below it.");
        Debug.Assert(panel + Panel <= lower.Columns, "The rows reach across the panel.");
        int rows = Math.Min(RowGroup, lower.Rows - firstRow);
        double* transposed = stackalloc double[Panel * RowGroup];
        for (int r = 0; r < rows; r++)
        {
            double* row = lower.Address(firstRow + r, panel);
            for (int j = 0; j < Panel; j++)
                transposed[(j * RowGroup) + r] = row[j];
        }

        for (int j = 0; j < Panel; j++)
            SolveColumn(transposed, j, lower.Address(panel + j, panel));

        for (int r = 0; r < rows; r++)
        {
            double* row = lower.Address(firstRow + r, panel);
            for (int j = 0; j < Panel; j++)
                row[j] = transposed[(j * RowGroup) + r];
        }

        GC.KeepAlive(lower);
    }

    /// <summary>x_j = (x_j − Σ L_jp·x_p) / L_jj over p &lt; j. Four sums at a time hide the latency of each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SolveColumn(double* transposed, int j, double* triangleRow)
    {
        int step = 4 * Vector<double>.Count;
        Debug.Assert(RowGroup % step == 0, "A group is a whole number of steps.");
        for (int r = 0; r < RowGroup; r += step)
        {
            var unknown = (Vector<double>*)(transposed + (j * RowGroup) + r);
            var (s0, s1, s2, s3) = (unknown[0], unknown[1], unknown[2], unknown[3]);
            for (int p = 0; p < j; p++)
            {
                var known = (Vector<double>*)(transposed + (p * RowGroup) + r);
                var factor = new Vector<double>(triangleRow[p]);
                s0 -= known[0] * factor;
                s1 -= known[1] * factor;
                s2 -= known[2] * factor;
                s3 -= known[3] * factor;
            }

            double inverse = 1 / triangleRow[j];
            unknown[0] = s0 * inverse;
            unknown[1] = s1 * inverse;
            unknown[2] = s2 * inverse;
            unknown[3] = s3 * inverse;
        }
    }
}
