using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>
/// Sensors with what is known about them. Whatever is null is left out, and <see cref="SensorFile.Read"/> reads every
/// form back.
/// </summary>
public sealed record DesignReport
{
    /// <summary>The sensors.</summary>
    public required SensorSet Sensors { get; init; }

    /// <summary>The order t for which they were made.</summary>
    public required int Order { get; init; }

    /// <summary>A word for how they were made.</summary>
    public required string Method { get; init; }

    /// <summary>The space in which ε is measured.</summary>
    public CubatureSpace Space { get; init; } = CubatureSpace.Fusion;

    /// <summary>ε at order t.</summary>
    public double? Epsilon { get; init; }

    /// <summary>Whether the sensors are a cubature.</summary>
    public bool? IsCubature { get; init; }

    /// <summary>The bounds for random sensors.</summary>
    public RandomForecast? Forecast { get; init; }

    /// <summary>Whether the sensors determine the moments.</summary>
    public bool? IsDetermined { get; init; }

    /// <summary>
    /// Whether <see cref="SensorDesign.Like"/> has adapted the sensors, so that the findings hold for the whitened
    /// data.
    /// </summary>
    public bool IsForWhitenedData { get; init; }

    /// <summary>Writes the findings as comments, and then a line of numbers between spaces for each sensor.</summary>
    public void WriteText(TextWriter writer) => WriteList(writer, separator: " ");

    /// <summary>Writes the same with commas between the numbers.</summary>
    public void WriteCsv(TextWriter writer) => WriteList(writer, separator: ",");

    /// <summary>Writes the format <c>zonalfusion.sensors</c>, with the findings under further keys.</summary>
    public void WriteJson(Stream stream)
    {
        SensorFile.Write(stream, Sensors, json =>
        {
            foreach (var finding in Findings())
                finding.Write(json);
        });
    }

    /// <summary>The findings on one line, whose wording may change.</summary>
    public override string ToString()
    {
        var findings = Findings().Select(finding => $"{finding.Label}: {finding.Text}");
        return string.Join("; ", findings.Prepend(Wording.Describe(Sensors)));
    }

    private void WriteList(TextWriter writer, string separator)
    {
        writer.WriteLine($"# {Wording.Describe(Sensors)}; a line holds a matrix by rows, then its weight");
        TextTable.Write(writer, Findings().Select(finding => new[] { finding.Label, finding.Text }), indent: "#   ");
        foreach (var sensor in Sensors)
            writer.WriteLine(Digits.Join(separator, sensor.Matrix, Digits.All) + separator + Digits.All(sensor.Weight));
    }

    private List<Finding> Findings()
    {
        List<Finding> findings =
        [
            new("order", "order", Order),
            new("method", "method", Method),
            new("space", "space", Space.ToString()),
        ];
        if (Epsilon is { } epsilon)
        {
            findings.Add(
                IsForWhitenedData
                    ? new("whitenedEpsilon", "epsilon for the whitened data", epsilon)
                    : new("epsilon", "epsilon", epsilon)
            );
        }

        if (IsCubature is { } isCubature)
        {
            findings.Add(
                IsForWhitenedData
                    ? new("isWhitenedCubature", "cubature for the whitened data", isCubature)
                    : new("isCubature", "cubature", isCubature)
            );
        }

        if (Forecast is not null)
            findings.AddRange(Forecast.Findings);
        if (IsDetermined is { } isDetermined)
            findings.Add(new("determined", "moments determined", isDetermined));
        return findings;
    }
}
