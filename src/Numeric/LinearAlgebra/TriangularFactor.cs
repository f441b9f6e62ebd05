namespace ZonalFusion.Numeric;

/// <summary>A factorisation A·Aᵀ = Π·L·Lᵀ·Πᵀ of the normal equations, for a matrix A with one row for each unknown.</summary>
internal sealed class TriangularFactor(DenseMatrix lower, int[] pivots, int rank)
{
    /// <summary>Directions that the sensors see this much more weakly than the best one count as unseen.</summary>
    private const double RankTolerance = 1e-10;

    public int Rank => rank;

    /// <summary>Householder reflections with pivoting, which reveal the rank and never form A·Aᵀ. Destroys the matrix.</summary>
    public static TriangularFactor ByReflections(DenseMatrix a, CancellationToken cancellationToken)
    {
        const int Group = 64;
        int[] pivots = [.. Enumerable.Range(0, a.Rows)];
        double[] squares = [.. pivots.Select(row => Blas.Dot(a[row], a[row]))];
        double floor = squares.Max() * RankTolerance * RankTolerance;
        int rank = 0;
        for (; rank < Math.Min(a.Rows, a.Columns); rank++)
        {
            int step = rank,
                best = Enumerable.Range(step, a.Rows - step).MaxBy(i => squares[pivots[i]]);
            (pivots[step], pivots[best]) = (pivots[best], pivots[step]);
            if (squares[pivots[step]] <= floor)
                break;

            var mirror = a[pivots[step]][step..];
            double diagonal = -Math.CopySign(Math.Sqrt(squares[pivots[step]]), mirror[0]);
            mirror[0] -= diagonal;
            double scale = 1 / (diagonal * mirror[0]);
            Cores.For(
                (a.Rows - step + Group - 2) / Group,
                (long)(a.Rows - step) * mirror.Length > 100_000,
                group =>
                {
                    var reflector = a[pivots[step]][step..];
                    for (
                        int i = step + 1 + (group * Group);
                        i < Math.Min(a.Rows, step + 1 + ((group + 1) * Group));
                        i++
                    )
                    {
                        var row = a[pivots[i]][step..];
                        Blas.AddScaled(scale * Blas.Dot(reflector, row), reflector, row);
                        squares[pivots[i]] = Blas.Dot(row[1..], row[1..]);
                    }
                },
                cancellationToken
            );
            mirror[0] = diagonal;
        }

        var lower = new DenseMatrix(rank, rank);
        for (int i = 0; i < rank; i++)
            a[pivots[i]][..(i + 1)].CopyTo(lower[i]);
        return new(lower, pivots, rank);
    }

    /// <summary>Cholesky on A·Aᵀ, shifted just enough to succeed. It is many times faster, but says nothing about the rank.</summary>
    public static TriangularFactor ByCholesky(DenseMatrix a, CancellationToken cancellationToken) =>
        OfGram(a.Gram(cancellationToken), 1e-14, cancellationToken);

    public static TriangularFactor OfGram(DenseMatrix gram, double relativeShift, CancellationToken cancellationToken)
    {
        var lower = new DenseMatrix(gram.Rows, gram.Rows);
        double shift = relativeShift * Enumerable.Range(0, gram.Rows).Max(i => gram[i][i]);
        while (!lower.TryCholesky(gram, shift, cancellationToken))
        {
            shift = shift is > 0 and < 1e300
                ? shift * 100
                : throw new InvalidOperationException("The Gram matrix is not positive semidefinite.");
        }

        return new(lower, [.. Enumerable.Range(0, gram.Rows)], gram.Rows);
    }

    /// <summary>x = (A·Aᵀ)⁻¹·x.</summary>
    public void Solve(Span<double> x, Span<double> scratch)
    {
        for (int i = 0; i < rank; i++)
            scratch[i] = x[pivots[i]];
        lower.SolveFactored(scratch[..rank]);
        for (int i = 0; i < rank; i++)
            x[pivots[i]] = scratch[i];
    }

    /// <summary>The smallest eigenvalue of A·Aᵀ, by inverse iteration.</summary>
    public double SmallestEigenvalue()
    {
        double[] x = new Gaussian(1).Next(rank);
        double growth = 0;
        for (int step = 0; step < 20; step++)
        {
            Blas.Scale(1 / Math.Sqrt(Blas.Dot(x, x)), x);
            lower.SolveFactored(x);
            growth = Math.Sqrt(Blas.Dot(x, x));
        }

        return 1 / growth;
    }
}
