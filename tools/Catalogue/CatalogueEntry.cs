using ZonalFusion.Numeric;

namespace ZonalFusion.Tools;

/// <summary>One file of the catalogue, which need not exist yet.</summary>
internal sealed record CatalogueEntry(string Folder, int Order, int Rank, int Dim, bool EqualWeights)
{
    public string Name => Catalogue.Name(Order, Rank, Dim, EqualWeights);

    private string FilePath => Path.Join(Folder, Name + ".txt");

    /// <summary>Equal weights come first, since what they find also serves the weighted entry.</summary>
    public static IEnumerable<CatalogueEntry> All(string folder)
    {
        for (int order = 1; order <= Catalogue.HighestOrder; order++)
        {
            for (int dim = 2; dim <= Catalogue.HighestDim; dim++)
            {
                for (int rank = 1; rank <= dim / 2; rank++)
                {
                    yield return new CatalogueEntry(folder, order, rank, dim, EqualWeights: true);
                    yield return new CatalogueEntry(folder, order, rank, dim, EqualWeights: false);
                }
            }
        }
    }

    public SensorSet? Read() => File.Exists(FilePath) ? Catalogue.Parse(File.ReadAllText(FilePath), Rank, Dim) : null;

    public void Write(SensorSet sensors) => File.WriteAllText(FilePath, Catalogue.Print(sensors));
}
