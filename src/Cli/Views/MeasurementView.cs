using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

/// <summary>Shows measurements: whole as JSON, or as a summary that says how to get them whole.</summary>
internal static class MeasurementView
{
    public static void Show(Invocation run, Measurements measurements)
    {
        if (run.Format == OutputFormat.Json)
            run.Write(stream => MeasurementFile.Write(stream, measurements));
        else
            run.WriteText(writer => WriteSummary(writer, measurements));
    }

    private static void WriteSummary(TextWriter writer, Measurements measurements)
    {
        new MeasurementReport(measurements).WriteText(writer);
        writer.WriteLine();
        writer.WriteLine("This is a summary. -o FILE.json or --format json writes the measurements file.");
    }
}
