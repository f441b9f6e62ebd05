using System.Globalization;

namespace ZonalFusion.Numeric;

/// <summary>The smallest cubatures for the fusion space that the optimiser has found: a sensor a line, with its weight last unless they are equal.</summary>
internal static class Catalogue
{
    public const int HighestOrder = 4,
        HighestDim = 6;

    public static string Name(int order, int rank, int dim, bool equalWeights) =>
        $"t{order}-k{rank}-d{dim}-{(equalWeights ? "equal" : "weighted")}";

    /// <summary>For k &gt; d/2 the orthogonal complements of the entry for d − k.</summary>
    public static SensorSet? Find(int order, int rank, int dim, bool equalWeights)
    {
        int stored = Math.Min(rank, dim - rank);
        using var resource = typeof(Catalogue).Assembly.GetManifestResourceStream(
            "catalogue/" + Name(order, stored, dim, equalWeights)
        );
        if (resource is null)
            return null;
        using var reader = new StreamReader(resource);
        var entry = Parse(reader.ReadToEnd(), stored, dim);
        return stored == rank
            ? entry
            : SensorSet.FromMatrices(
                rank,
                dim,
                Frame.Complements(entry.Frames, stored, dim),
                [.. entry.Select(sensor => sensor.Weight)]
            );
    }

    public static SensorSet Parse(string text, int rank, int dim)
    {
        var rows = text.Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => Array.ConvertAll(line.Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            .ToList();
        return SensorSet.FromMatrices(
            rank,
            dim,
            [.. rows.SelectMany(row => row.Take(rank * dim))],
            [.. rows.SelectMany(row => row.Skip(rank * dim))]
        );
    }

    public static string Print(SensorSet sensors)
    {
        bool equal = sensors.All(sensor => sensor.Weight == sensors[0].Weight);
        return string.Concat(
            sensors.Select(sensor =>
                string.Join(
                    ' ',
                    sensor
                        .Matrix.ToArray()
                        .Concat(equal ? [] : [sensor.Weight])
                        .Select(value => value.ToString(CultureInfo.InvariantCulture))
                ) + "\n"
            )
        );
    }
}
