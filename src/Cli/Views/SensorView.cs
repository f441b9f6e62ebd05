using System.Text.Json;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

/// <summary>One finding about a design, under its JSON key and in words.</summary>
internal sealed record Finding(string Key, string Label, object Value)
{
    public string Text =>
        Value switch
        {
            double figure when double.IsInteger(figure) && figure < 1e15 => $"{figure:0}",
            double figure => $"{figure:g3}",
            bool answer => answer ? "yes" : "no",
            _ => $"{Value}",
        };

    public void Write(Utf8JsonWriter json)
    {
        switch (Value)
        {
            case double figure:
                json.WriteOptional(Key, figure);
                break;
            case int count:
                json.WriteNumber(Key, count);
                break;
            case bool answer:
                json.WriteBoolean(Key, answer);
                break;
            default:
                json.WriteString(Key, Text);
                break;
        }
    }
}

internal static class SensorView
{
    /// <summary>The text form is a bare list under comment lines, so it can be read back.</summary>
    public static void Write(Call call, SensorSet sensors, List<Finding> findings)
    {
        if (call.Format == Format.Json)
        {
            call.Write(stream =>
                SensorFile.Write(stream, sensors, json => findings.ForEach(finding => finding.Write(json)))
            );
        }
        else
        {
            call.WriteText(writer =>
            {
                writer.WriteLine($"# {Summaries.Title(sensors)}; a line holds a matrix by rows, then its weight");
                writer.WriteTable(findings.Select(finding => new[] { finding.Label, finding.Text }), "#   ");
                string separator = call.Format == Format.Csv ? "," : " ";
                foreach (var sensor in sensors)
                    writer.WriteLine($"{string.Join(separator, sensor.Matrix.ToArray())}{separator}{sensor.Weight}");
            });
        }

        if (call.WritesFile)
        {
            call.Terminal.Note(
                $"{Summaries.Title(sensors)}; {string.Join("; ", findings.Select(finding => $"{finding.Label}: {finding.Text}"))}"
            );
        }
    }
}
