using System.Globalization;
using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>The part that sensors files and measurements files share.</summary>
internal static class SensorJson
{
    public static SensorSet Read(JsonInput json, out JsonElement[] entries)
    {
        var root = json.Root;
        int dim = (int)json.Integer(json.Required(root, "dim"), "dim", 2, Limits.Dimension), rank = (int)json.Integer(json.Required(root, "rank"), "rank", 1, dim - 1);
        var list = entries = [.. json.Items(json.Required(root, "sensors"), "sensors")];
        SensorSet.RequireCount(list.Length);
        string[] ids = [.. list.Select((entry, i) => json.Optional(entry, "id") is { } id ? json.Text(id, "id") : (i + 1).ToString(CultureInfo.InvariantCulture))];
        return new SensorSet(ForEach(ids.Length, i => new Sensor(
            ids[i], rank, dim, InputFile.Guard($"sensor '{ids[i]}'", () => json.Rows(json.Required(list[i], "matrix"), "matrix", rank, _ => dim)),
            json.Optional(list[i], "weight") is { } weight ? json.Number(weight, "weight") : 1.0 / list.Length)));
    }

    /// <summary>Reads in parallel, and reports the first fault in the file, whichever thread meets one first.</summary>
    public static T[] ForEach<T>(int count, Func<int, T> read)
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
}
