using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>Shows moments in the format that was chosen, and their warnings on standard error.</summary>
internal static class MomentView
{
    public static void Show(Invocation run, MomentReport report)
    {
        foreach (string warning in report.Warnings)
            run.Terminal.Warn(warning);

        if (run.Format == OutputFormat.Text)
            run.WriteText(report.WriteText);
        else if (run.Format == OutputFormat.Json)
            run.Write(report.WriteJson);
        else if (run.Format == OutputFormat.Html)
            run.Write(report.WriteHtml);
        else if (run.Format == OutputFormat.Csv)
            run.Write(stream => MomentFile.WriteCsv(stream, report.Moments, report.Options.Cumulants));
        else
            run.Write(stream => MomentFile.WriteNpz(stream, report.Moments, report.Options.Cumulants));
    }
}
