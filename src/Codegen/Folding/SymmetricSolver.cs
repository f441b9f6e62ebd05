namespace ZonalFusion.Codegen;

/// <summary>H = L·D·Lᵀ for a positive definite matrix, with no square roots so that fractions stay exact, and no work on zeros.</summary>
internal sealed class SymmetricSolver
{
    private readonly SparseColumn[] columns,
        rows;
    private readonly Scalar[] diagonal;

    /// <summary>Destroys the lower triangle that it is given.</summary>
    public SymmetricSolver(Scalar[][] lower, CancellationToken cancellationToken)
    {
        const double MostWork = 2e8;
        int size = lower.Length;
        (columns, diagonal) = (new SparseColumn[size], new Scalar[size]);
        double work = 0;
        for (int j = 0; j < size; j++)
        {
            int step = j;
            var below = SparseColumn.Of(
                Enumerable
                    .Range(j + 1, size - j - 1)
                    .Select(i => (i, lower[i][step].Denoised(Math.Abs(lower[step][step].Rounded) * 1e-6)))
            );
            diagonal[j] = lower[j][j];
            columns[j] = below with { Values = Array.ConvertAll(below.Values, value => value / diagonal[step]) };
            if ((work += 0.5 * below.Rows.Length * below.Rows.Length) > MostWork)
                throw SourceFile.TooLarge($"a dense matrix of {size} x {size}");
            Cores.For(
                below.Rows.Length,
                below.Rows.Length > 100,
                i => below.AddTo(lower[below.Rows[i]], -columns[step].Values[i]),
                cancellationToken
            );
        }

        var byRow = columns
            .SelectMany((column, j) => column.Rows.Select((row, i) => (Row: row, Entry: (j, column.Values[i]))))
            .ToLookup(cell => cell.Row, cell => cell.Entry);
        rows = [.. Enumerable.Range(0, size).Select(i => SparseColumn.Of(byRow[i]))];
    }

    public void Solve(Span<Scalar> x)
    {
        for (int j = 0; j < x.Length; j++)
        {
            columns[j].AddTo(x, -x[j]);
            x[j] /= diagonal[j];
        }

        for (int i = x.Length - 1; i > 0; i--)
            rows[i].AddTo(x, -x[i]);
    }
}
