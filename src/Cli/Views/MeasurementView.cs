using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

internal static class MeasurementView
{
    private const int MostRows = 12;

    public static void Write(Call call, Measurements measurements)
    {
        if (call.Format == Format.Json)
        {
            call.Write(stream => MeasurementFile.Write(stream, measurements));
            return;
        }

        call.WriteText(writer =>
        {
            writer.WriteLine(
                $"Moments up to order {measurements.Order} from {Summaries.Title(measurements.Sensors)}\n"
            );
            writer.WriteTable(
                measurements
                    .Sensors.Zip(measurements.Moments)
                    .Take(MostRows)
                    .Select(
                        string[] (pair) =>
                            [
                                pair.First.Id,
                                PlainText.Figure(pair.First.Weight),
                                $"{pair.Second.Count}",
                                string.Join(' ', pair.Second.Mean.ToArray().Select(PlainText.Figure)),
                            ]
                    )
                    .Prepend(["sensor", "weight", "samples", "mean"])
            );
            writer.WriteLine(
                $"{(measurements.Sensors.Count > MostRows ? "  ...\n" : "")}\nThis is a summary. -o FILE.json or --format json writes the measurements file."
            );
        });
    }
}
