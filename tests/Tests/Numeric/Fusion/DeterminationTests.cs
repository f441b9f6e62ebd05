using ZonalFusion.Numeric;
using static ZonalFusion.Tests.Lab;

namespace ZonalFusion.Tests;

public class DeterminationTests
{
    [Theory]
    [InlineData(1, new[] { 2, 3, 6, 8 })]
    [InlineData(2, new[] { 2, 3, 6, 8 })]
    [InlineData(3, new[] { 2, 3, 6, 8 })]
    [InlineData(5, new[] { 2, 3, 6 })]
    public void RandomSensorsAreEnoughForEveryShape(int order, int[] dims)
    {
        foreach (int dim in dims)
        {
            for (int rank = 1; rank < dim; rank++)
            {
                Assert.True(
                    Determination.Of(SensorDesign.Random(order, rank, dim), order).IsDetermined,
                    $"G({rank},{dim})"
                );
            }
        }
    }

    [Theory]
    [InlineData(4, 3, 5, 5, 65, 70, 3)]
    [InlineData(2, 3, 4, 2, 9, 10, 1)]
    public void CountingIsNoProof(int order, int rank, int dim, int count, int seen, int unknowns, int determinedOrder)
    {
        var refusal = Assert.Throws<UndeterminedException>(() => new Fuser(RandomSensors(rank, dim, count), order));
        Assert.Equal(seen, refusal.Determination.Rank);
        Assert.Equal(unknowns, refusal.Determination.Unknowns);
        Assert.Equal(determinedOrder, refusal.Determination.DeterminedOrder);
        Assert.Equal(1, refusal.Determination.MissingSensors);
    }

    [Fact]
    public void OneUnseenMomentAmongThousandsIsFound()
    {
        const int Count = 1000;
        const int Rank = 3;
        const int Dim = 16;

        // No sensor sees all of the first four coordinates, so E X1 X2 X3 X4 alone is open.
        double[] matrices = new Gaussian(1).Next(Count * Rank * Dim);
        for (int row = 0; row < Count * Rank; row++)
            matrices[(row * Dim) + (row / Rank % 4)] = 0;

        var found = Determination.Of(SensorSet.FromMatrices(Rank, Dim, matrices), order: 4);
        Assert.False(found.IsDetermined);
        Assert.Equal(3, found.DeterminedOrder);
    }

    [Fact]
    public void E8WithoutOneLineIsNotEnough()
    {
        var lines = ReconstructionTests.E8Lines.Select(root => Array.ConvertAll(root, entry => (double)entry)).ToList();
        Assert.True(Cubature.Check(Lines(dim: 8, lines), order: 3).IsCubature);
        Assert.Contains("rank 119 of 120", Determination.Of(Lines(dim: 8, lines.Skip(1)), order: 3).ToString());
    }
}
