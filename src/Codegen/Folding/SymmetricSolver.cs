namespace ZonalFusion.Codegen;

/// <summary>
/// Solves H·x = b for a positive definite H = L·D·Lᵀ. Unlike Numeric's Cholesky it takes no square roots, so that
/// fractions stay exact, and does no work on zeros, so that sparse sensors may have thousands of unknowns.
/// </summary>
internal sealed class SymmetricSolver
{
    /// <summary>Operations on fractions or in double-double; a dense matrix of about 1060 rows takes so many.</summary>
    private const double MostMultiplyAdds = 2e8;

    /// <summary>
    /// An entry that is dropped here spoils all later steps, so it must be smaller than noise in a result.
    /// </summary>
    private const double NoiseMargin = 1e-6;

    /// <summary>Up to this many rows to update, starting threads costs more than it saves.</summary>
    private const int FewRows = 100;

    // L without its diagonal of ones, once by columns and once by rows.
    private readonly SparseVector[] columns;
    private readonly SparseVector[] rows;
    private readonly Scalar[] diagonal;

    /// <summary>Takes the rows of H up to the diagonal, and destroys them.</summary>
    public SymmetricSolver(Scalar[][] lower, CancellationToken cancellationToken)
    {
        int size = lower.Length;
        columns = new SparseVector[size];
        diagonal = new Scalar[size];
        double multiplyAdds = 0;
        for (int j = 0; j < size; j++)
        {
            var below = BelowDiagonal(lower, j);
            multiplyAdds += 0.5 * below.Count * below.Count;
            if (multiplyAdds > MostMultiplyAdds)
                throw GeneratorLimits.TooLarge($"a dense matrix of {size} x {size}");

            diagonal[j] = lower[j][j];
            columns[j] = below.DividedBy(diagonal[j]);
            Eliminate(lower, below, columns[j], cancellationToken);
        }

        rows = SparseVector.Transpose(columns, size);
    }

    /// <summary>Replaces b by x.</summary>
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

    /// <summary>
    /// Column j below its pivot. What cancelled to rounding becomes zero, which keeps the factor sparse.
    /// </summary>
    private static SparseVector BelowDiagonal(Scalar[][] lower, int j)
    {
        double scale = Math.Abs(lower[j][j].Rounded) * NoiseMargin;
        List<int> indices = [];
        List<Scalar> values = [];
        for (int i = j + 1; i < lower.Length; i++)
        {
            var entry = lower[i][j].Denoised(scale);
            if (entry.IsZero)
                continue;
            indices.Add(i);
            values.Add(entry);
        }

        return new(indices.ToArray(), values.ToArray());
    }

    /// <summary>H −= multipliers·belowᵀ, in the lower triangle.</summary>
    private static void Eliminate(
        Scalar[][] lower,
        SparseVector below,
        SparseVector multipliers,
        CancellationToken cancellationToken
    )
    {
        void UpdateRow(int i) => below.AddTo(lower[below.Indices[i]], -multipliers.Values[i]);
        Cores.For(below.Count, worthwhile: below.Count > FewRows, UpdateRow, cancellationToken);
    }
}
