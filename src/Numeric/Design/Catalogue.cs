using System.Globalization;
using System.Text;

namespace ZonalFusion.Numeric;

/// <summary>
/// The smallest cubatures for the fusion space that the optimiser has found; see docs/catalogue.md. An entry has a line
/// for each sensor: its matrix by rows, and then its weight unless all are equal.
/// </summary>
internal static class Catalogue
{
    public const int HighestOrder = 4;
    public const int HighestDim = 6;

    public static string Name(int order, int rank, int dim, bool equalWeights)
    {
        string weights = equalWeights ? "equal" : "weighted";
        return $"t{order}-k{rank}-d{dim}-{weights}";
    }

    /// <summary>The entry, or null. For k &gt; d/2 it is the orthogonal complements of the entry for d − k.</summary>
    public static SensorSet? Find(int order, int rank, int dim, bool equalWeights)
    {
        int storedRank = Math.Min(rank, dim - rank);
        string name = "catalogue/" + Name(order, storedRank, dim, equalWeights);
        using var resource = typeof(Catalogue).Assembly.GetManifestResourceStream(name);
        if (resource is null)
            return null;

        using var reader = new StreamReader(resource);
        var entry = Parse(reader.ReadToEnd(), storedRank, dim);
        if (storedRank == rank)
            return entry;

        double[] weights = [.. entry.Select(sensor => sensor.Weight)];
        return SensorSet.FromMatrices(rank, dim, Frame.Complements(entry.Frames, storedRank, dim), weights);
    }

    public static SensorSet Parse(string text, int rank, int dim)
    {
        List<double> matrices = [];
        List<double> weights = [];
        foreach (string line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] cells = line.Split(' ');
            for (int i = 0; i < cells.Length; i++)
            {
                var target = i < rank * dim ? matrices : weights;
                target.Add(double.Parse(cells[i], CultureInfo.InvariantCulture));
            }
        }

        return SensorSet.FromMatrices(rank, dim, matrices.ToArray(), weights.ToArray());
    }

    public static string Print(SensorSet sensors)
    {
        bool equalWeights = sensors.All(sensor => sensor.Weight == sensors[0].Weight);
        var text = new StringBuilder();
        foreach (var sensor in sensors)
        {
            List<double> numbers = [.. sensor.Matrix];
            if (!equalWeights)
                numbers.Add(sensor.Weight);
            text.AppendJoin(' ', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));
            text.Append('\n');
        }

        return text.ToString();
    }
}
