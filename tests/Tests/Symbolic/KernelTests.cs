using MathNet.Numerics.LinearAlgebra;
using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class KernelTests
{
    internal static double Evaluate(Kernel kernel, Matrix<double> p, Matrix<double> q)
    {
        double[] traces = [.. Enumerable.Range(0, 7).Select(j => (p * q).Power(j).Trace())];
        return kernel.Terms.Sum(term =>
            term.Partition.Parts.Aggregate(term.Coefficient.ToDouble(), (product, j) => product * traces[j])
        );
    }

    internal static Matrix<double>[] Projectors(double[] frames, int rank, int dim) =>
        [
            .. frames
                .Chunk(rank * dim)
                .Select(frame => Matrix<double>.Build.Dense(dim, rank, frame))
                .Select(u => u * u.Transpose()),
        ];

    [Fact]
    public void KnownDimensions()
    {
        Assert.Equal(
            (1275, 1345),
            ((int)PolynomialSpace.Dimension(3, 3, 6), (int)PolynomialSpace.Dimension(3, 3, 6, 3))
        );
        Assert.All(Enumerable.Range(2, 6), dim =>
            Assert.Equal(Combinatorics.Binomial(dim + 7, 8), PolynomialSpace.Dimension(4, 1, dim))
        );
    }

    [Theory]
    [InlineData(2, 2, 4, 1)]
    [InlineData(2, 2, 4, 2)]
    [InlineData(3, 2, 4, 2)]
    [InlineData(2, 3, 5, 1)]
    [InlineData(2, 3, 5, 4)]
    public void TheRankOfThePapersKernelMatrixIsTheDimension(int order, int rank, int dim, int matrixRank)
    {
        int dimension = (int)PolynomialSpace.Dimension(order, rank, dim, matrixRank),
            count = dimension + 15;
        var (kernel, points) = (
            Kernel.Paper(order, rank, dim, matrixRank),
            Projectors(new Gaussian(2).Frames(count, rank, dim), rank, dim)
        );
        var singular = Matrix<double>
            .Build.Dense(count, count, (i, j) => Evaluate(kernel, points[i], points[j]))
            .Svd(false)
            .S;
        Assert.Equal(dimension, singular.Count(value => value > 1e-12 * singular[0]));
    }

    [Theory]
    [InlineData(2, 2, 5, 2)]
    [InlineData(3, 2, 4, 1)]
    [InlineData(3, 3, 5, 3)]
    [InlineData(4, 1, 3, 2)]
    public void ThePapersKernelMatchesMonteCarlo(int order, int rank, int dim, int matrixRank)
    {
        const int Draws = 60_000;
        var random = new Gaussian(5);
        var pair = Projectors(random.Frames(2, rank, dim), rank, dim);
        double[] draws =
        [
            .. random
                .Frames(Draws, matrixRank, dim)
                .Chunk(matrixRank * dim)
                .Zip(random.Frames(Draws, 1, matrixRank).Chunk(matrixRank), (axes, eigenvalues) =>
                {
                    var u = Matrix<double>.Build.Dense(dim, matrixRank, axes);
                    var m = u * Matrix<double>.Build.DenseOfDiagonalArray(eigenvalues) * u.Transpose();
                    return Math.Pow((pair[0] * m).Trace() * (pair[1] * m).Trace(), order);
                }),
        ];
        double mean = draws.Average(),
            error = Math.Sqrt(draws.Average(x => (x - mean) * (x - mean)) / Draws);
        Assert.InRange(
            Evaluate(Kernel.Paper(order, rank, dim, matrixRank), pair[0], pair[1]),
            mean - (4 * error),
            mean + (4 * error)
        );
        Assert.True(error < 0.03 * mean);
    }

    [Theory]
    [InlineData(3, 1, 4)]
    [InlineData(4, 2, 5)]
    [InlineData(4, 3, 7)]
    public void EveryLowerBoundIsTheKernelsMean(int order, int rank, int dim)
    {
        // E C_κ(PQ) = C_κ(I_k)²/C_κ(I_d), and the C_κ are orthogonal in the product with ⟨p_π, p_π⟩ = 2^ℓ·z_π.
        static Rational Norm(Partition partition) => new(partition.CentralizerOrder << partition.Length);
        Rational Mean(Partition pi) =>
            pi.Length == 0
                ? 1
                : Exact.Sum(
                    ZonalPolynomial
                        .DeriveAll(pi.Weight)
                        .Select(zonal =>
                            Exact.Sum(
                                zonal
                                    .Terms()
                                    .Where(term => term.Partition.Equals(pi))
                                    .Select(term => term.Coefficient * Norm(pi))
                            )
                            / Exact.Sum(
                                zonal.Terms().Select(term => term.Coefficient * term.Coefficient * Norm(term.Partition))
                            )
                            * Exact.Power(ZonalPolynomial.AtIdentity(zonal.Partition, rank), 2)
                            / ZonalPolynomial.AtIdentity(zonal.Partition, dim)
                        )
                );
        var flat = FlatKernel.Derive(order, rank, dim, 3, forPoints: false);
        Assert.All(
            [
                Kernel.Full(order, rank, dim),
                Kernel.Fusion(order, rank, dim),
                Kernel.Paper(order, rank, dim),
                Kernel.Paper(order, rank, dim, 3),
                flat,
            ],
            kernel =>
                Assert.Equal(
                    kernel.LowerBound,
                    Exact.Sum(kernel.Terms.Select(term => term.Coefficient * Mean(term.Partition)))
                )
        );
        Assert.Equal(new Rational(PolynomialSpace.Dimension(order, rank, dim, 3)), flat.Diagonal);
    }
}
