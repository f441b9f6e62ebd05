// Rebuilds the catalogue of cubatures. An entry is replaced only by a smaller one, so a run can only improve it.
// usage: dotnet run -c Release --project tools/Catalogue -- FOLDER [SECONDS PER CASE] [SEED] [PATTERN OF NAMES]
using System.Globalization;
using System.Text.RegularExpressions;
using ZonalFusion.Numeric;

if (args.Length == 0 || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine("give the folder of the catalogue, src/Numeric/Design/Catalogue");
    return 2;
}

double seconds = args.Length > 1 ? double.Parse(args[1], CultureInfo.InvariantCulture) : 120;
int seed = args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 1;
var cases =
    from order in Enumerable.Range(1, Catalogue.HighestOrder)
    from dim in Enumerable.Range(2, Catalogue.HighestDim - 1)
    from rank in Enumerable.Range(1, dim / 2)
    from equal in (bool[])[true, false]
    where args.Length < 4 || Regex.IsMatch(Catalogue.Name(order, rank, dim, equal), args[3])
    select (order, rank, dim, equal);
foreach (var (order, rank, dim, equal) in cases)
{
    string PathOf(bool equalWeights) => Path.Join(args[0], Catalogue.Name(order, rank, dim, equalWeights) + ".txt");
    SensorSet? Stored(bool equalWeights) =>
        File.Exists(PathOf(equalWeights)) ? Catalogue.Parse(File.ReadAllText(PathOf(equalWeights)), rank, dim) : null;
    var options = new DesignOptions
    {
        EqualWeights = equal,
        Smallest = true,
        TimeLimit = TimeSpan.FromSeconds(seconds),
        Seed = seed,
        Tolerance = 1e-13,
    };
    var found = SensorDesign.Optimize(order, rank, dim, options);

    // Equal weights are weights too.
    if (
        new[] { Stored(equal), Stored(true), found.IsCubature ? found.Sensors : null }
            .OfType<SensorSet>()
            .MinBy(sensors => sensors.Count) is
        { } best
    )
    {
        File.WriteAllText(PathOf(equal), Catalogue.Print(best));
    }

    Console.WriteLine(
        $"{Catalogue.Name(order, rank, dim, equal)}: found {(found.IsCubature ? found.Sensors.Count : "none")}, kept {Stored(equal)?.Count}"
    );
}

return 0;
