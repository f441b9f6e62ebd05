using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class CatalogueTests
{
    public static TheoryData<int, int, int> StoredShapes()
    {
        var shapes = new TheoryData<int, int, int>();
        for (int order = 1; order <= 4; order++)
        {
            for (int dim = 2; dim <= 6; dim++)
            {
                for (int rank = 1; rank <= dim / 2; rank++)
                    shapes.Add(order, rank, dim);
            }
        }

        return shapes;
    }

    [Theory]
    [MemberData(nameof(StoredShapes))]
    public void EveryEntryIsACubatureAndStandsInTheDocs(int order, int rank, int dim)
    {
        var weighted = CertifiedEntry(order, rank, dim, equalWeights: false);
        var equal = CertifiedEntry(order, rank, dim, equalWeights: true);
        Assert.Single(equal.Select(sensor => sensor.Weight).Distinct());
        Assert.Equal($"{weighted.Count} / {equal.Count}", CellInDocs(order, rank, dim));
    }

    [Fact]
    public void RanksAboveHalfTheDimensionAreServedByComplements() =>
        Assert.True(SensorDesign.FromCatalogue(3, 4, 6).IsCubature);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnEntryIsPrintedAsItIsStored(bool equalWeights)
    {
        string name = Catalogue.Name(3, 1, 3, equalWeights);
        string stored = File.ReadAllText(Path.Join(Sandbox.Repository, "src/Numeric/Design/Catalogue", name + ".txt"));
        Assert.Equal(stored, Catalogue.Print(Catalogue.Parse(stored, rank: 1, dim: 3)));
    }

    private static SensorSet CertifiedEntry(int order, int rank, int dim, bool equalWeights)
    {
        var entry = SensorDesign.FromCatalogue(order, rank, dim, new() { EqualWeights = equalWeights });
        Assert.True(entry.Epsilon < 1e-13);
        Assert.True(DirectCubature.LargestError(entry.Sensors, order) < 1e-14);
        Assert.All(entry.Sensors, sensor => Assert.True(sensor.Weight > 0));
        return entry.Sensors;
    }

    /// <summary>The table has a row for each Grassmannian and a column for each order. Bold type is ignored.</summary>
    private static string CellInDocs(int order, int rank, int dim)
    {
        var lines = File.ReadLines(Path.Join(Sandbox.Repository, "docs/catalogue.md"));
        string row = lines.First(line => line.StartsWith($"| G({rank},{dim}) ", StringComparison.Ordinal));
        return row.Split('|')[order + 1].Replace("*", "").Trim();
    }
}
