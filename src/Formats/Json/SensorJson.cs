using System.Globalization;
using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>The part that sensors files and measurements files share.</summary>
internal static class SensorJson
{
    /// <summary>The sensors, and what <paramref name="readMore"/> takes from each one's object.</summary>
    public static (SensorSet Sensors, T[] More) Read<T>(JsonInput json, Func<JsonElement, int, T> readMore)
    {
        var root = json.Root;
        int dim = (int)json.Integer(json.Required(root, "dim"), "dim", 2, NumericLimits.Dimension),
            rank = (int)json.Integer(json.Required(root, "rank"), "rank", 1, dim - 1);
        var list = json.Required(root, "sensors");
        SensorSet.RequireCount(list.ValueKind == JsonValueKind.Array ? list.GetArrayLength() : 1);
        JsonElement[] entries = [.. json.Items(list, "sensors")];
        var more = new T[entries.Length];
        var sensors = ForEach(entries.Length, i => json.Open(entries[i], entry =>
            {
                string id = json.Optional(entry, "id") is { } given
                    ? json.Text(given, "id")
                    : (i + 1).ToString(CultureInfo.InvariantCulture);
                double[] matrix = InputFile.Guard($"sensor '{id}'", () =>
                {
                    double[] rows = json.Rows(json.Required(entry, "matrix"), "matrix", rank, _ => dim);
                    more[i] = readMore(entry, rank);
                    return rows;
                });
                return new Sensor(
                    id,
                    rank,
                    dim,
                    matrix,
                    json.Optional(entry, "weight") is { } weight ? json.Number(weight, "weight") : 1.0 / entries.Length
                );
            }));
        return (new SensorSet(sensors), more);
    }

    public static void Write(Utf8JsonWriter json, SensorSet sensors, Action? members, Action<int>? sensorMembers = null)
    {
        json.WriteNumber("rank", sensors.Rank);
        json.WriteNumber("dim", sensors.Dim);
        members?.Invoke();
        json.WriteObjects("sensors", Enumerable.Range(0, sensors.Count), i =>
        {
            json.WriteString("id", sensors[i].Id);
            json.WriteRows("matrix", sensors[i].Matrix, _ => sensors.Dim);
            json.WriteNumber("weight", sensors[i].Weight);
            sensorMembers?.Invoke(i);
        });
    }

    /// <summary>Reads in parallel, and reports the first fault in the file, whichever thread meets one first.</summary>
    private static T[] ForEach<T>(int count, Func<int, T> read)
    {
        var results = new T[count];
        try
        {
            Cores.For(results.Length, results.Length > 500, i => results[i] = read(i));
        }
        catch (InputException)
        {
            Cores.For(results.Length, worthwhile: false, i => read(i));
            throw;
        }

        return results;
    }
}
