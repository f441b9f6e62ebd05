// Rebuilds the catalogue of cubatures. An entry is replaced only by a smaller one, so a run can only improve it.
// usage: dotnet run -c Release --project tools/Catalogue -- FOLDER [SECONDS PER CASE] [SEED] [PATTERN OF NAMES]
using System.Globalization;
using System.Text.RegularExpressions;
using ZonalFusion.Numeric;
using ZonalFusion.Tools;

// About the time in which the largest stored entries were found.
const double DefaultSeconds = 120;

// The tests hold every entry to this ε, a tenth of what users ask for by default.
const double Tolerance = 1e-13;

if (args.Length == 0 || !Directory.Exists(args[0]))
{
    Console.Error.WriteLine("give the folder of the catalogue, src/Numeric/Design/Catalogue");
    return 2;
}

string folder = args[0];
double seconds = args.Length > 1 ? double.Parse(args[1], CultureInfo.InvariantCulture) : DefaultSeconds;
int seed = args.Length > 2 ? int.Parse(args[2], CultureInfo.InvariantCulture) : 1;
string pattern = args.Length > 3 ? args[3] : "";
var options = new DesignOptions
{
    Smallest = true,
    TimeLimit = TimeSpan.FromSeconds(seconds),
    Seed = seed,
    Tolerance = Tolerance,
};

foreach (var entry in CatalogueEntry.All(folder))
{
    if (Regex.IsMatch(entry.Name, pattern))
        Improve(entry);
}

return 0;

void Improve(CatalogueEntry entry)
{
    var result = SensorDesign.Optimize(
        entry.Order,
        entry.Rank,
        entry.Dim,
        options with
        {
            EqualWeights = entry.EqualWeights,
        }
    );
    var found = result.IsCubature ? result.Sensors : null;

    // Equal weights are weights too. Of sets of one size the stored one comes first, and so stays.
    var withEqualWeights = entry with { EqualWeights = true };
    SensorSet?[] candidates = [entry.Read(), withEqualWeights.Read(), found];
    var best = candidates.OfType<SensorSet>().MinBy(sensors => sensors.Count);
    if (best is not null)
        entry.Write(best);

    string foundCount = found?.Count.ToString(CultureInfo.InvariantCulture) ?? "none";
    Console.WriteLine($"{entry.Name}: found {foundCount}, kept {best?.Count}");
}
