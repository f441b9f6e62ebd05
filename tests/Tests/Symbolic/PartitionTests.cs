using CsCheck;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class PartitionTests
{
    [Theory]
    [InlineData("1,2", "(2,1)")]
    [InlineData("[3, 0, 3]", "(3,3)")]
    [InlineData("", "()")]
    public void PartsAreSortedAndZerosLeftOut(string text, string expected) =>
        Assert.Equal(expected, Partition.Parse(text).ToString());

    [Fact]
    public void ZerosDoNotCount()
    {
        Assert.Equal(new Partition(2), Partition.Parse("2,0"));
        Assert.Equal(0, Partition.Parse("").Length);
    }

    [Fact]
    public void AMultiIndexKeepsItsOrderAndItsZeros() => Assert.Equal([1, 0, 2], MultiIndex.Parse("(1, 0, 2)"));

    [Fact]
    public void ANegativePartIsNamed()
    {
        var refusal = Assert.Throws<InputException>(() => Partition.Parse("-1"));
        Assert.Contains("'-1' of the partition", refusal.Message);
    }

    [Fact]
    public void ThirtyHas5604Partitions() => Assert.Equal(5604, Partition.All(30).Count);

    [Fact]
    public void EveryPermutationHasOneCycleType()
    {
        var shares = Partition.All(9).Select(partition => new Rational(1, partition.CentralizerOrder));
        Assert.Equal(Rational.One, Exact.Sum(shares));
    }

    [Fact]
    public void CompositionsAreThoseOfAFullSearch()
    {
        Seeded.Check(Gen.Select(Gen.Int[0, 7], Gen.Int[0, 3].Array[0, 4]), cases: 200, pair =>
        {
            var (sum, bounds) = pair;
            var expected = AllVectors(bounds).Where(vector => vector.Sum() == sum);
            Assert.Equal(expected, Combinatorics.Compositions(sum, bounds));
        });
    }

    /// <summary>Every vector with entries from 0 to the bounds, in falling order.</summary>
    private static List<int[]> AllVectors(int[] bounds)
    {
        if (bounds.Length == 0)
            return [Array.Empty<int>()];
        List<int[]> vectors = [];
        for (int first = bounds[0]; first >= 0; first--)
        {
            foreach (int[] rest in AllVectors(bounds[1..]))
                vectors.Add([first, .. rest]);
        }

        return vectors;
    }
}
