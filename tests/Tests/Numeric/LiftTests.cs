using CsCheck;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>All numbers here are small and whole, so the lift must equal the sum of full tensors exactly.</summary>
[Trait("Category", "Primitives")]
public class LiftTests
{
    [Fact]
    public void EveryShapeGivesTheDenseSumAndItsAdjoint()
    {
        var problems =
            from order in Gen.Int[1, 4]
            from rank in Gen.Int[1, 6]
            from dim in Gen.Int[1, 7]
            from count in Gen.Int[1, 18]
            from problem in Problems(order, rank, dim, count)
            select problem;
        Seeded.Check(problems, cases: 50, AssertExact);
    }

    [Theory]
    [InlineData(1, 2, 9, 5)]
    [InlineData(2, 3, 14, 7)]
    [InlineData(3, 1, 8, 300)]
    [InlineData(4, 2, 7, 33)]
    [InlineData(4, 5, 6, 3)]
    [InlineData(6, 2, 3, 17)]
    [InlineData(5, 3, 4, 1)]
    // Enough work for two threads.
    [InlineData(3, 4, 9, 720)]
    // Around the dimension from which fewer leaves are queued.
    [InlineData(3, 2, 15, 3)]
    [InlineData(3, 2, 16, 3)]
    [InlineData(4, 2, 17, 1)]
    // Around a full block, which has 512 sensors of rank 1 and 128 of rank 4.
    [InlineData(2, 1, 1, 511)]
    [InlineData(2, 1, 1, 512)]
    [InlineData(2, 1, 1, 513)]
    [InlineData(2, 4, 5, 127)]
    [InlineData(2, 4, 5, 128)]
    [InlineData(2, 4, 5, 129)]
    [InlineData(1, 4, 5, 257)]
    public void ShapesAroundEachBorderGiveTheDenseSumAndItsAdjoint(int order, int rank, int dim, int count) =>
        Seeded.Check(Problems(order, rank, dim, count), cases: 1, AssertExact);

    private static Gen<Problem> Problems(int order, int rank, int dim, int count) =>
        from matrices in Generate.Integers(rank * dim).Array[count]
        from moments in Generate.Integers(Direct.Indices(rank, order).Count()).Array[count]
        from weights in Generate.Integers(count)
        from tensor in Generate.Integers(Direct.Indices(dim, order).Count())
        select new Problem(order, rank, dim, matrices, moments, weights, tensor);

    private static void AssertExact(Problem problem)
    {
        double[] expectedSum = problem.DenseSum();
        double[] expectedImages = problem.DenseImages();

        // The lift must step over whatever stands between the sensors' moments.
        double[] moments = [.. problem.Moments.SelectMany(packed => packed.Append(double.NaN))];
        int stride = problem.Moments[0].Length + 1;
        foreach (int width in Generate.Widths)
        {
            var lift = problem.CreateLift(width);
            var sum = new double[expectedSum.Length];
            var images = new double[expectedImages.Length];

            // The second round finds the working memory used.
            for (int round = 0; round < 2; round++)
            {
                lift.Sum(moments, stride, problem.Weights, sum);
                lift.Project(problem.Tensor, images, scratch: new double[sum.Length]);
                Assert.Equal(expectedSum, sum);
                Assert.Equal(expectedImages, images);
            }
        }
    }

    /// <summary>A matrix, packed moments and a weight for each sensor, and one packed tensor in d variables.</summary>
    private sealed record Problem(
        int Order,
        int Rank,
        int Dim,
        double[][] Matrices,
        double[][] Moments,
        double[] Weights,
        double[] Tensor
    )
    {
        public Lift CreateLift(int width)
        {
            var matrices = new LaneMatrices([.. Matrices.SelectMany(matrix => matrix)], Rank, Dim, threads: 2, width);
            return new Lift(matrices, PackedLayout.For(Rank, Order), PackedLayout.For(Dim, Order), Order);
        }

        /// <summary>Σ_j ω_j·(Z_jᵀ)^⊗t·T_j.</summary>
        public double[] DenseSum()
        {
            var sum = new double[(int)Math.Pow(Dim, Order)];
            for (int j = 0; j < Weights.Length; j++)
            {
                double[] transposed = [.. PlainMatrix.Transpose([.. Matrices[j].Chunk(Dim)]).SelectMany(row => row)];
                double[] lifted = FullTensor.FromPacked(Rank, Order, Moments[j]).Transform(transposed).Entries;
                for (int i = 0; i < sum.Length; i++)
                    sum[i] += Weights[j] * lifted[i];
            }

            return new FullTensor(Dim, Order, sum).ToPacked();
        }

        /// <summary>Z_j^⊗t·M for each sensor, which is the adjoint in the Frobenius inner products.</summary>
        public double[] DenseImages()
        {
            var full = FullTensor.FromPacked(Dim, Order, Tensor);
            return [.. Matrices.SelectMany(matrix => full.Transform(matrix).ToPacked())];
        }
    }
}
