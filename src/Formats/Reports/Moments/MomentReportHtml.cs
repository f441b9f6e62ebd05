using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>A <see cref="MomentReport"/> as a page.</summary>
internal static class MomentReportHtml
{
    private const int ListedResiduals = 10;

    public static void Write(Stream stream, MomentReport report)
    {
        var moments = report.Moments;
        var rows = new MomentRows(report);
        string[] names = [.. Enumerable.Range(0, moments.Dim).Select(moments.NameOf)];
        var fusionWithResiduals = report.Fusion is { SensorResiduals.Count: > 0 } ? report.Fusion : null;

        // A cumulant may overflow, which should show before any output.
        var requested = rows.Requested();

        using var page = new HtmlPage(stream, rows.Title());
        page.Warnings(report.Warnings);
        page.LabelledRows([.. rows.Fusion(), .. rows.Mardia(), .. requested]);
        if (moments.Order >= 2)
            page.Figure("Correlation", HeatMap.Draw(names, moments.CorrelationByRows()));
        if (fusionWithResiduals is not null)
            page.Figure("Each sensor's residual", DrawResiduals(fusionWithResiduals));

        page.Markup("<br>");
        WriteShapeCharts(page, report, names);
        page.Heading("Coordinates");
        page.Table(rows.Coordinates(moments.Dim));
        if (fusionWithResiduals is not null)
            WriteLargestResiduals(page, fusionWithResiduals);
    }

    private static void WriteShapeCharts(HtmlPage page, MomentReport report, string[] names)
    {
        var moments = report.Moments;
        if (moments.Order >= 3)
        {
            double[] skewness = report.ForEachCoordinate(moments.Skewness);
            page.Figure("Skewness (Gaussian: 0)", BarChart.Draw(names, skewness, baseline: 0));
        }

        if (moments.Order >= 4)
        {
            double[] kurtosis = report.ForEachCoordinate(moments.Kurtosis);
            page.Figure("Kurtosis (Gaussian: 3)", BarChart.Draw(names, kurtosis, baseline: 3));
        }
    }

    /// <summary>The chart stands beside the heat map, and is as high.</summary>
    private static string DrawResiduals(FusionResult fusion)
    {
        bool IsOutlier(int sensor) => fusion.Outliers.Contains(fusion.Sensors[sensor].Id);
        return MagnitudeChart.Draw(fusion.SensorResiduals, IsOutlier, "sensor", tolerance: 0, HeatMap.Height);
    }

    private static void WriteLargestResiduals(HtmlPage page, FusionResult fusion)
    {
        var residuals = fusion.SensorResiduals;
        var worstFirst = Enumerable.Range(0, residuals.Count).OrderByDescending(sensor => residuals[sensor]);
        List<string[]> rows = [];
        rows.Add(["sensor", "residual"]);
        foreach (int sensor in worstFirst.Take(ListedResiduals))
            rows.Add([fusion.Sensors[sensor].Id, Digits.Small(residuals[sensor])]);
        page.Heading("Largest residuals");
        page.Table(rows);
    }
}
