using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Files of sensors.</summary>
public static class SensorFile
{
    /// <summary>Reads a sensors file, the sensors of a measurements file, or a bare list of numbers as text, workbook or NumPy array.</summary>
    /// <exception cref="InputException">The file is missing, malformed or ambiguous, or contradicts the rank or dimension in the options.</exception>
    public static SensorSet Read(string path, ReadOptions? options = null) => InputFile.Read(path, options, file =>
        {
            var sensors =
                !file.IsNumPy && !file.IsWorkbook && file.FirstCharacter() == '{'
                    ? ReadJson(file)
                    : SensorList.Read(file);
            return (options?.Rank ?? sensors.Rank) == sensors.Rank && (options?.Dim ?? sensors.Dim) == sensors.Dim
                ? sensors
                : throw new InputException(
                    $"its sensors have k = {sensors.Rank} and d = {sensors.Dim}, which contradicts the given{Symbolic.Export.Where(options?.Rank, options?.Dim)[1..]}"
                );
        });

    /// <summary>Writes the format <c>zonalfusion.sensors</c>.</summary>
    public static void Write(Stream stream, SensorSet sensors) => Write(stream, sensors, null);

    internal static void Write(Stream stream, SensorSet sensors, Action<Utf8JsonWriter>? members) =>
        JsonOutput.Write(stream, json =>
        {
            json.WriteFormat("sensors");
            SensorJson.Write(json, sensors, () => members?.Invoke(json));
        });

    private static SensorSet ReadJson(InputFile file) => JsonInput.Read(file, json =>
        {
            json.RequireFormat("sensors", "measurements");
            return SensorJson.Read(json, (_, _) => "").Sensors;
        });
}
