using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>The keys that a <see cref="MomentReport"/> adds to a moments file.</summary>
internal static class MomentReportJson
{
    public static void Write(Stream stream, MomentReport report) =>
        MomentFile.Write(stream, report.Moments, json => WriteMembers(json, report));

    private static void WriteMembers(Utf8JsonWriter json, MomentReport report)
    {
        if (report.Fusion is { } fusion)
            WriteFusion(json, fusion);
        json.WriteStrings("warnings", report.Warnings);
        WriteStatistics(json, report);
        if (report.Options.Cumulants)
            WriteCumulants(json, report.Moments);
        if (report.Selected.Count > 0)
            json.WriteObjects("selected", report.Selected, moment => WriteSelected(json, moment));
        if (report.Along.Count > 0)
            json.WriteObjects("along", report.Along, along => WriteAlong(json, along));
    }

    private static void WriteFusion(Utf8JsonWriter json, FusionResult fusion)
    {
        json.WriteStartObject("fusion");
        json.WriteString("method", Wording.Name(fusion.Solver));
        json.WriteBoolean("sensorsAgree", fusion.Moments.Errors.ScatterByOrder is null);
        json.WriteNumber("iterations", fusion.Iterations);
        json.WriteOptional("residual", fusion.Residual);
        json.WriteOptional("noiseAmplification", fusion.NoiseAmplification);
        json.WriteOptional("errorBound", fusion.ErrorBound);
        json.WriteBoolean("errorBoundIsEstimate", fusion.ErrorBoundIsEstimate);
        json.WriteStrings("outliers", fusion.Outliers);
        json.WriteNumbers("sensorResiduals", [.. fusion.SensorResiduals]);
        json.WriteEndObject();
    }

    private static void WriteStatistics(Utf8JsonWriter json, MomentReport report)
    {
        var moments = report.Moments;
        json.WriteStartObject("statistics");
        if (moments.Order >= 2)
        {
            json.WriteRows("covariance", moments.Central(2).ToFullArray(), _ => moments.Dim);
            json.WriteRows("correlation", moments.CorrelationByRows(), _ => moments.Dim);
        }

        if (moments.Order >= 3)
        {
            json.WriteNumbers("skewness", report.ForEachCoordinate(moments.Skewness));
            json.WriteOptional("mardiaSkewness", report.AffordsMardia ? moments.MardiaSkewness() : null);
        }

        if (moments.Order >= 4)
        {
            json.WriteNumbers("kurtosis", report.ForEachCoordinate(moments.Kurtosis));
            json.WriteOptional("mardiaKurtosis", report.AffordsMardia ? moments.MardiaKurtosis() : null);
        }

        json.WriteEndObject();
    }

    private static void WriteCumulants(Utf8JsonWriter json, Moments moments)
    {
        var layout = moments.Layout;
        var series = new double[layout.SeriesLength];
        for (int order = 1; order <= moments.Order; order++)
            moments.Cumulant(order).Packed.CopyTo(series.AsSpan(layout.Part(order)));
        json.WriteRows("cumulants", series, row => layout.Length(row + 1));
    }

    private static void WriteSelected(Utf8JsonWriter json, SelectedMoment moment)
    {
        json.WriteIntegers("exponents", moment.Exponents);
        json.WriteNumber("raw", moment.Raw);
        json.WriteNumber("central", moment.Central);
    }

    private static void WriteAlong(Utf8JsonWriter json, DirectionalMoments along)
    {
        json.WriteNumbers("direction", along.Direction);
        json.WriteNumbers("raw", along.Moments.RawSeries);
        json.WriteNumbers("central", along.Moments.CentralSeries);
    }
}
