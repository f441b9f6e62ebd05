using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public class LiftTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(4)]
    [InlineData(2)]
    [InlineData(1)]
    public void EveryWidthGivesTheDenseSumAndItsAdjoint(int lanes) =>
        Assert.All(
            [
                (1, 2, 9, 5),
                (2, 3, 14, 7),
                (3, 1, 8, 300),
                (3, 4, 9, 420),
                (4, 2, 7, 33),
                (4, 5, 6, 3),
                (6, 2, 3, 17),
                (5, 3, 4, 1),
            ],
            shape =>
            {
                var (order, rank, dim, count) = shape;
                var (low, high, random) = (
                    PackedLayout.For(rank, order),
                    PackedLayout.For(dim, order),
                    new Gaussian(order)
                );
                int length = low.Length(order);
                double[] matrices = random.Next(count * rank * dim),
                    small = random.Next(count * length),
                    weights = random.Next(count),
                    sum = new double[high.Length(order)];
                var lift = new Lift(new LaneMatrices(matrices, rank, dim, threads: 2, lanes), low, high, order);
                lift.Sum(small, length, weights, sum);

                double[][] full =
                [
                    .. small.Chunk(length).Select(packed => new SymmetricTensor(low, order, packed).ToFullArray()),
                ];
                double Entry(int j, int[] index) =>
                    full[j]
                        .Select(
                            (value, flat) =>
                                index
                                    .Select(
                                        (i, p) =>
                                            matrices[(((j * rank) + (flat / (int)Math.Pow(rank, p) % rank)) * dim) + i]
                                    )
                                    .Aggregate(value, (a, b) => a * b)
                        )
                        .Sum();
                Direct.AssertClose(
                    [
                        [
                            .. Direct
                                .Indices(dim, order)
                                .Select(index => weights.Select((weight, j) => weight * Entry(j, index)).Sum()),
                        ],
                    ],
                    sum,
                    1e-12
                );

                double[] tensor = random.Next(sum.Length),
                    seen = new double[small.Length];
                lift.Project(tensor, seen, new double[sum.Length]);
                double adjoint = weights
                    .Select(
                        (weight, j) =>
                            weight
                            * Blas.Dot(small.AsSpan(j * length), seen.AsSpan(j * length), low.Multiplicity(order))
                    )
                    .Sum();
                Assert.Equal(1, adjoint / Blas.Dot(tensor, sum, high.Multiplicity(order)), 1e-10);
            }
        );

    [Theory]
    [InlineData("DOTNET_PreferredVectorBitWidth", "256")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void TheWholeJobRunsWithInstructionSetsSwitchedOff(string variable, string value)
    {
        using var box = new Sandbox();
        Outcome Run(string line) => Sandbox.Finish(box.Start(line, null, (variable, value))).Expect(0);
        var demo = Run("demo --format json").Json;
        Assert.NotEqual("Vector512", demo.GetProperty("vectorPath").GetString());
        Assert.True(variable != "DOTNET_EnableHWIntrinsic" || demo.GetProperty("vectorPath").GetString() == "scalar");
        Assert.All(["libraryError", "kernelError", "epsilon"], key =>
            Assert.InRange(demo.GetProperty(key).GetDouble(), 0, 1e-12)
        );
        Assert.InRange(
            Run("design -t 2 -k 3 -d 6 -n 26 --format json").Json.GetProperty("epsilon").GetDouble(),
            0,
            1e-13
        );
        Assert.Equal(
            box.Run("trace-moment -t 13").Output + box.Run("derive -t 14 --expand").Output,
            Run("trace-moment -t 13").Output + Run("derive -t 14 --expand").Output
        );
    }
}
