namespace ZonalFusion.Benchmarks;

/// <summary>
/// Makes the files that compared commands read, each when it is first named. The baseline writes the sensors and the
/// measurements, since a later build opens the files of an earlier one.
/// </summary>
internal sealed class InputFiles(Workbench bench, string baseline)
{
    private static readonly Dictionary<string, (int Rows, int Dim)> SampleSizes = new()
    {
        ["small.csv"] = (200, 4),
        ["long.csv"] = (1_000_000, 10),
        ["long.npy"] = (2_000_000, 10),
        ["wide.npy"] = (50_000, 40),
        ["few-10.npy"] = (500, 10),
        ["few-20.npy"] = (500, 20),
        ["few-40.npy"] = (500, 40),
    };

    private static readonly Dictionary<string, string> Recipes = new()
    {
        ["small-sensors.json"] = "design -t 4 -k 2 -d 4 --method catalogue",
        ["medium-sensors.json"] = "design -t 4 -k 3 -d 10 -n 100 --method random",
        ["large-sensors.json"] = "design -t 4 -k 3 -d 20 -n 1200 --method random",
        // These are too few for order 4, so design is told a lower one. Only the formula fuses them.
        ["wide-sensors.json"] = "design -t 1 -k 4 -d 40 -n 4000 --method random",
        ["small-measured.json"] = "measure small.csv --sensors small-sensors.json -t 4",
        ["medium-measured.json"] = "measure few-10.npy --sensors medium-sensors.json -t 4",
        ["large-measured.json"] = "measure few-20.npy --sensors large-sensors.json -t 4",
        ["wide-measured.json"] = "measure few-40.npy --sensors wide-sensors.json -t 4",
    };

    /// <summary>Makes those words of a command that name an input and do not exist yet.</summary>
    public void MakeFor(string[] words)
    {
        foreach (string word in words)
        {
            if (File.Exists(bench.PathOf(word)))
                continue;
            if (SampleSizes.TryGetValue(word, out var size))
                WriteSamples(bench.PathOf(word), size.Rows, size.Dim);
            else if (Recipes.TryGetValue(word, out string? recipe))
                RunRecipe(recipe.Split(' '), word);
        }
    }

    private static void WriteSamples(string path, int rows, int dim)
    {
        if (Path.GetExtension(path) == ".csv")
            Samples.WriteCsv(path, rows, dim);
        else
            Samples.WriteNpy(path, rows, dim);
    }

    private void RunRecipe(string[] words, string file)
    {
        MakeFor(words);
        bench.Run([baseline, .. words, "-o", file]);
    }
}
