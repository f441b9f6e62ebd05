using System.Numerics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>A matrix by rows, padded for the vector code. As a factor it is lower triangular.</summary>
internal sealed unsafe class DenseMatrix
{
    private const int Panel = 96,
        Depth = 768,
        RowGroup = 32;
    private readonly AlignedBuffer<double> cells;

    public DenseMatrix(int rows, int columns)
    {
        // An odd number of cache lines keeps the rows of a tile out of each other's cache sets.
        (Rows, Columns, Stride) = (rows, columns, (((columns + 7) / 8) | 1) * 8);
        NumericLimits.RequireMemory(8.0 * rows * Stride, $"a matrix of {rows} x {columns}");
        cells = new AlignedBuffer<double>((long)(rows + 8) * Stride);
    }

    public int Rows { get; }

    public int Columns { get; }

    private int Stride { get; }

    public Span<double> this[int row] => cells.Span.Slice(row * Stride, Columns);

    /// <summary>The lower triangle of A·Aᵀ.</summary>
    public DenseMatrix Gram(CancellationToken cancellationToken)
    {
        var gram = new DenseMatrix(Rows, Rows);
        for (int first = 0; first < Rows; first += Panel)
            gram.AddProducts(this, first, Stride, 1, cancellationToken);
        return gram;
    }

    /// <summary>Becomes the Cholesky factor of the lower triangle of <paramref name="source"/> plus shift·I; false if that is not positive definite.</summary>
    public bool TryCholesky(DenseMatrix source, double shift, CancellationToken cancellationToken = default)
    {
        for (int i = 0; i < Rows; i++)
        {
            source[i][..(i + 1)].CopyTo(this[i]);
            this[i][i] += shift;
        }

        for (int first = 0; first < Rows; first += Panel)
        {
            AddProducts(this, first, first, -1, cancellationToken);
            int end = Math.Min(Rows, first + Panel);
            for (int i = first; i < end; i++)
            {
                var row = this[i];
                for (int j = first; j < i; j++)
                    row[j] = (row[j] - Blas.Dot(row[first..j], this[j][first..])) / this[j][j];
                if (!((row[i] = Math.Sqrt(row[i] - Blas.Dot(row[first..i], row[first..]))) > 0))
                    return false;
            }

            int panel = first;
            Cores.For(
                (Rows - end + RowGroup - 1) / RowGroup,
                Rows - end > 300,
                group => SolvePanel(panel, end + (group * RowGroup)),
                cancellationToken
            );
        }

        return true;
    }

    /// <summary>Solves L·Lᵀ·x = b in place, for the leading block of b's size.</summary>
    public void SolveFactored(Span<double> x)
    {
        SolveLower(x);
        for (int i = x.Length - 1; i >= 0; i--)
            Blas.AddScaled(-(x[i] /= this[i][i]), this[i][..i], x);
    }

    public void SolveLower(Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
            x[i] = (x[i] - Blas.Dot(x[..i], this[i])) / this[i][i];
    }

    /// <summary>this[i, j] += sign·source[i]·source[j] over the first columns, for j in the panel and i from its first row on.</summary>
    private void AddProducts(
        DenseMatrix source,
        int first,
        int length,
        double sign,
        CancellationToken cancellationToken
    )
    {
        for (int from = 0; from < length; from += Depth)
        {
            int start = from,
                depth = Math.Min(Depth, length - from);
            Cores.For(
                (Rows - first + RowGroup - 1) / RowGroup,
                (long)(Rows - first) * depth > 40_000,
                group =>
                {
                    int row = first + (group * RowGroup);
                    switch (Lanes.Width)
                    {
                        case 8:
                            AddProducts<Lanes512>(source, row, first, start, depth, sign);
                            break;
                        case 4:
                            AddProducts<Lanes256>(source, row, first, start, depth, sign);
                            break;
                        case 2:
                            AddProducts<Lanes128>(source, row, first, start, depth, sign);
                            break;
                        default:
                            AddProducts<Lanes64>(source, row, first, start, depth, sign);
                            break;
                    }
                },
                cancellationToken
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts<T>(DenseMatrix source, int firstRow, int firstColumn, int start, int depth, double sign)
        where T : unmanaged, ILanes<T>
    {
        double* tile = stackalloc double[DotTile<T>.Rows * 6];
        double* from = source.cells.Start + start;
        nint stride = source.Stride;
        for (int i = firstRow; i < Math.Min(Rows, firstRow + RowGroup); i += DotTile<T>.Rows)
        {
            int end = Math.Min(Math.Min(Rows, firstColumn + Panel), i + DotTile<T>.Rows);
            for (int j = firstColumn; j < end; j += DotTile<T>.Columns)
            {
                int columns = Math.Min(DotTile<T>.Columns, end - j);
                DotTile<T>.Compute(
                    (T*)(from + (i * stride)),
                    stride / T.Count,
                    (T*)(from + (j * stride)),
                    stride / T.Count,
                    depth / T.Count,
                    columns,
                    tile
                );
                for (int r = 0; r < Math.Min(DotTile<T>.Rows, Rows - i); r++)
                {
                    double* target = cells.Start + ((nint)(i + r) * Stride) + j;
                    for (int c = 0; c < columns; c++)
                        target[c] += sign * tile[(c * DotTile<T>.Rows) + r];
                }
            }
        }

        GC.KeepAlive(source);
    }

    /// <summary>Divides a group of rows by the panel's triangle, with the rows side by side in vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolvePanel(int first, int firstRow)
    {
        int rows = Math.Min(RowGroup, Rows - firstRow),
            lanes = Vector<double>.Count;
        double* turned = stackalloc double[Panel * RowGroup];
        double* block = cells.Start + ((nint)firstRow * Stride) + first;
        for (int r = 0; r < rows; r++)
        {
            for (int j = 0; j < Panel; j++)
                turned[(j * RowGroup) + r] = block[(r * Stride) + j];
        }

        for (int j = 0; j < Panel; j++)
        {
            double* triangle = cells.Start + ((nint)(first + j) * Stride) + first;
            for (int r = 0; r < RowGroup; r += 4 * lanes)
            {
                var target = (Vector<double>*)(turned + (j * RowGroup) + r);
                var (s0, s1, s2, s3) = (target[0], target[1], target[2], target[3]);
                for (int p = 0; p < j; p++)
                {
                    var known = (Vector<double>*)(turned + (p * RowGroup) + r);
                    var factor = new Vector<double>(triangle[p]);
                    (s0, s1, s2, s3) = (
                        s0 - (known[0] * factor),
                        s1 - (known[1] * factor),
                        s2 - (known[2] * factor),
                        s3 - (known[3] * factor)
                    );
                }

                double inverse = 1 / triangle[j];
                (target[0], target[1], target[2], target[3]) = (s0 * inverse, s1 * inverse, s2 * inverse, s3 * inverse);
            }
        }

        for (int r = 0; r < rows; r++)
        {
            for (int j = 0; j < Panel; j++)
                block[(r * Stride) + j] = turned[(j * RowGroup) + r];
        }
    }
}
