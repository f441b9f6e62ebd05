using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>The keys that hold moments: of one sensor in a measurements file, or at the top of a moments file.</summary>
internal static class MomentJson
{
    public static int ReadOrder(JsonInput json) =>
        (int)json.Integer(json.Required(json.Root, "order"), "order", 1, NumericLimits.MomentOrder);

    public static string[]? ReadColumns(JsonInput json, int dim) =>
        json.Optional(json.Root, "columns") is { } columns
            ? [.. json.Items(columns, "columns", dim).Select(name => json.Text(name, "columns"))]
            : null;

    public static Moments Read(JsonInput json, JsonElement entry, int dim, int order, bool keepRaw)
    {
        double[]? Series(string key) =>
            json.Optional(entry, key) is { } value
                ? json.Rows(value, key, order, s => PackedLayout.Count(dim, s + 1))
                : null;
        double[]? Numbers(string key, int count) =>
            json.Optional(entry, key) is { } value ? json.Numbers(value, key, count) : null;
        long? count = json.Optional(entry, "count") is { } samples
            ? json.Integer(samples, "count", 0, long.MaxValue)
            : null;
        if (Series("central") is not { } central)
        {
            return Moments.FromRaw(
                dim,
                order,
                Series("raw") ?? throw json.Error(entry, "it needs 'mean' and 'central', or else 'raw'"),
                count
            );
        }

        double[] mean = Numbers("mean", dim) ?? throw json.Error(entry, "the key 'mean' is missing");
        var layout = PackedLayout.For(dim, order);
        Moments.RequireCentered(layout, mean, central);
        return new Moments(layout, mean, central, count, keepRaw ? Series("raw") : null)
        {
            MeanRemainder = Numbers("meanRemainder", dim),
            Noise = Numbers("roundingError", order),
        };
    }

    public static void Write(Utf8JsonWriter json, Moments moments, bool raw)
    {
        const double LargeOffset = 100;
        if (moments.Count is { } count)
            json.WriteNumber("count", count);
        json.WriteNumbers("mean", moments.Mean);
        if (
            !raw
            && moments.MeanRemainder is { } remainder
            && moments.Order > 1
            && Enumerable
                .Range(0, moments.Dim)
                .Any(i =>
                    remainder[i] != 0 && Math.Abs(moments.Mean[i]) > LargeOffset * Math.Sqrt(moments.Central(2)[i, i])
                )
        )
        {
            json.WriteNumbers("meanRemainder", remainder);
        }

        json.WriteRows("central", moments.CentralSeries, s => moments.Layout.Length(s + 1));
        if (raw)
            json.WriteRows("raw", moments.RawSeries, s => moments.Layout.Length(s + 1));
        if (moments.Noise is { } noise && double.IsFinite(Blas.Largest(noise)))
            json.WriteNumbers("roundingError", noise);
    }
}
