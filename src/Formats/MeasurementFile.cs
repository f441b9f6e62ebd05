using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Files of the format <c>zonalfusion.measurements</c>.</summary>
public static class MeasurementFile
{
    /// <summary>Reads one.</summary>
    /// <exception cref="InputException">The file is missing or malformed, or has a newer version.</exception>
    public static Measurements Read(string path, ReadOptions? options = null) => InputFile.Read(path, options, file =>
        {
            if (file.FirstCharacter() != '{' && !file.Head.Contains((byte)'{'))
            {
                throw new InputException(
                    "this is not JSON; 'measure' writes a measurements file with -o FILE.json or --format json"
                );
            }

            return JsonInput.Read(file, json =>
            {
                json.RequireFormat("measurements");
                int order = MomentJson.ReadOrder(json);
                var (sensors, moments) = SensorJson.Read(json, (entry, rank) =>
                    MomentJson.Read(json, entry, rank, order, keepRaw: false)
                );
                return new Measurements(sensors, moments, MomentJson.ReadColumns(json, sensors.Dim));
            });
        });

    /// <summary>Writes one.</summary>
    public static void Write(Stream stream, Measurements measurements) => JsonOutput.Write(stream, json =>
        {
            json.WriteFormat("measurements");
            SensorJson.Write(
                json,
                measurements.Sensors,
                () =>
                {
                    json.WriteNumber("order", measurements.Order);
                    json.WriteStrings("columns", measurements.Columns);
                },
                i => MomentJson.Write(json, measurements.Moments[i], raw: false)
            );
        });
}
