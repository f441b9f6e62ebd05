using MathNet.Numerics.LinearAlgebra;
using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class KernelTests
{
    [Fact]
    public void KnownDimensionsAreReproduced()
    {
        Assert.Equal(1275, PolynomialSpace.Dimension(order: 3, rank: 3, dim: 6));
        Assert.Equal(1345, PolynomialSpace.Dimension(order: 3, rank: 3, dim: 6, matrixRank: 3));
    }

    [Fact]
    public void OnLinesTheSpaceIsThatOfTheFormsOfTwiceTheDegree()
    {
        for (int dim = 2; dim <= 7; dim++)
            Assert.Equal(Combinatorics.Binomial(dim + 7, 8), PolynomialSpace.Dimension(order: 4, rank: 1, dim));
    }

    [Theory]
    [InlineData(2, 2, 4, 1)]
    [InlineData(2, 2, 4, 2)]
    [InlineData(3, 2, 4, 2)]
    [InlineData(2, 3, 5, 1)]
    [InlineData(2, 3, 5, 4)]
    public void TheRankOfThePapersKernelMatrixIsTheDimension(int order, int rank, int dim, int matrixRank)
    {
        const int SparePoints = 15;
        const double Rounding = 1e-12;
        int dimension = (int)PolynomialSpace.Dimension(order, rank, dim, matrixRank);
        int count = dimension + SparePoints;
        var kernel = Kernel.Paper(order, rank, dim, matrixRank);
        var points = RandomProjectors(new Gaussian(seed: 2), count, rank, dim);

        var matrix = Matrix<double>.Build.Dense(count, count, (i, j) => Evaluate(kernel, points[i], points[j]));
        var singular = matrix.Svd(computeVectors: false).S;
        Assert.Equal(dimension, singular.Count(value => value > Rounding * singular[0]));
    }

    [Theory]
    [InlineData(2, 2, 5, 2)]
    [InlineData(3, 2, 4, 1)]
    [InlineData(3, 3, 5, 3)]
    [InlineData(4, 1, 3, 2)]
    public void ThePapersKernelMatchesMonteCarlo(int order, int rank, int dim, int matrixRank)
    {
        const int Draws = 60_000;
        var random = new Gaussian(seed: 5);
        var pair = RandomProjectors(random, count: 2, rank, dim);
        var axes = RandomFrames(random, Draws, matrixRank, dim);
        var eigenvalues = random.Frames(Draws, rank: 1, matrixRank).Chunk(matrixRank);

        double Draw(Matrix<double> frame, double[] diagonal)
        {
            var m = frame * Matrix<double>.Build.DenseOfDiagonalArray(diagonal) * frame.Transpose();
            return Math.Pow((pair[0] * m).Trace() * (pair[1] * m).Trace(), order);
        }

        double exact = Evaluate(Kernel.Paper(order, rank, dim, matrixRank), pair[0], pair[1]);
        MonteCarloMean.AssertAgrees(exact, [.. axes.Zip(eigenvalues, Draw)], largestRelativeError: 0.03);
    }

    [Theory]
    [InlineData(3, 1, 4)]
    [InlineData(4, 2, 5)]
    [InlineData(4, 3, 7)]
    public void EveryLowerBoundIsTheKernelsMean(int order, int rank, int dim)
    {
        var flat = FlatKernel.Derive(order, rank, dim, matrixRank: 3, forPoints: false);
        Kernel[] kernels =
        [
            Kernel.Full(order, rank, dim),
            Kernel.Fusion(order, rank, dim),
            Kernel.Paper(order, rank, dim),
            Kernel.Paper(order, rank, dim, matrixRank: 3),
            flat,
        ];
        foreach (var kernel in kernels)
        {
            var means = kernel.Terms.Select(term => term.Coefficient * MeanOfProduct(term.Partition, rank, dim));
            Assert.Equal(kernel.LowerBound, Exact.Sum(means));
        }

        // The reproducing kernel has the dimension on its diagonal.
        Assert.Equal(new Rational(PolynomialSpace.Dimension(order, rank, dim, matrixRank: 3)), flat.Diagonal);
    }

    /// <summary>E p_π(PQ), from the expansion of p_π in the C_κ and E C_κ(PQ) = C_κ(I_k)²/C_κ(I_d).</summary>
    private static Rational MeanOfProduct(Partition pi, int rank, int dim)
    {
        if (pi.Length == 0)
            return Rational.One;
        List<Rational> terms = [];
        foreach (var zonal in ZonalPolynomial.DeriveAll(pi.Weight))
        {
            var onProjector = ZonalPolynomial.AtIdentity(zonal.Partition, rank);
            var mean = onProjector * onProjector / ZonalPolynomial.AtIdentity(zonal.Partition, dim);
            terms.Add(CoefficientOf(zonal, pi) * mean);
        }

        return Exact.Sum(terms);
    }

    /// <summary>⟨p_π, C_κ⟩/⟨C_κ, C_κ⟩, since the C_κ are orthogonal where ⟨p_π, p_π⟩ = 2^ℓ·z_π.</summary>
    private static Rational CoefficientOf(ZonalPolynomial zonal, Partition pi)
    {
        var innerProduct = Rational.Zero;
        var squaredNorm = Rational.Zero;
        foreach (var (partition, coefficient) in zonal.Terms())
        {
            var withProduct = coefficient * new Rational(partition.CentralizerOrder << partition.Length);
            squaredNorm += coefficient * withProduct;
            if (partition.Equals(pi))
                innerProduct = withProduct;
        }

        return innerProduct / squaredNorm;
    }

    private static double Evaluate(Kernel kernel, Matrix<double> p, Matrix<double> q)
    {
        var pq = p * q;
        double[] traces = [.. Enumerable.Range(0, kernel.Space.Order + 1).Select(j => pq.Power(j).Trace())];
        double sum = 0;
        foreach (var (partition, coefficient) in kernel.Terms)
        {
            double term = coefficient.ToDouble();
            foreach (int part in partition.Parts)
                term *= traces[part];
            sum += term;
        }

        return sum;
    }

    /// <summary>Matrices with orthonormal columns.</summary>
    private static IEnumerable<Matrix<double>> RandomFrames(Gaussian random, int count, int rank, int dim) =>
        random.Frames(count, rank, dim).Chunk(rank * dim).Select(frame => Matrix<double>.Build.Dense(dim, rank, frame));

    private static Matrix<double>[] RandomProjectors(Gaussian random, int count, int rank, int dim) =>
        [.. RandomFrames(random, count, rank, dim).Select(frame => frame * frame.Transpose())];
}
