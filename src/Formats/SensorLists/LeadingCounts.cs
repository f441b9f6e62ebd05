namespace ZonalFusion.Formats;

/// <summary>Published lists often start with their counts of rows and columns, on one line or two.</summary>
internal static class LeadingCounts
{
    /// <summary>
    /// The rows without such counts, if those match the rest. A list of one number a line is counted in sensors, if
    /// <paramref name="numbersPerSensor"/> is known.
    /// </summary>
    public static List<NumberRow<double>> Skip(List<NumberRow<double>> rows, long? numbersPerSensor, InputFile file)
    {
        if (rows.Count < 2)
            return rows;

        for (int countLines = 2; countLines >= 1; countLines--)
        {
            double[] counts = [.. rows.Take(countLines).SelectMany(row => row.Values)];
            double width = rows[^1].Values.Length;
            double height = rows.Count - countLines;
            if (width == 1 && numbersPerSensor is { } perSensor)
            {
                width = perSensor;
                height /= perSensor;
            }

            if (Match(counts, width, height))
            {
                file.Note(Describe(counts, width, height));
                return rows[countLines..];
            }
        }

        return rows;
    }

    private static bool Match(double[] counts, double width, double height)
    {
        if (height < 1 || !double.IsInteger(height))
            return false;
        if (counts.Length == 1)
            return counts[0] == height;

        // Two numbers above two columns are a sensor like any other.
        if (counts.Length != 2 || width == 2)
            return false;
        return (counts[0] == width && counts[1] == height) || (counts[0] == height && counts[1] == width);
    }

    private static string Describe(double[] counts, double width, double height)
    {
        string skipped = counts.Length == 1 ? $"count {counts[0]}" : $"counts {counts[0]} and {counts[1]}";
        return $"skipped the leading {skipped}, of {height} rows with {width} numbers";
    }
}
