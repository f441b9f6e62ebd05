using System.CommandLine;
using System.Globalization;
using System.Text.Json;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>The options that ask for figures from moments, and the output of moments in every format.</summary>
internal sealed class MomentView(Verb verb)
{
    private const int MostRows = 24,
        MostMatrixColumns = 8,
        MostCumulants = 130;
    private readonly Option<string[]> single = verb.Texts(
        "--moment",
        "2,1,1",
        "Also give the one moment with these exponents. May be repeated."
    );
    private readonly Option<string[]> along = verb.Texts(
        "--along",
        "1,0,-1",
        "Also give the moments of <direction, X>. May be repeated."
    );
    private readonly Option<bool> cumulants = verb.Flag("--cumulants", "Also give the cumulant tensors.");

    public void Write(Call call, Moments moments, (FusionResult Result, SensorSet Sensors)? fusion = null)
    {
        if (call.Format == Format.Csv || call.Format == Format.Npz)
            call.Refuse($"with the format {call.Format.Name}, which holds every moment", single, along);
        var singles = (call.Get(single) ?? [])
            .Select(text => Partition.ParseCounts(text, "multi-index"))
            .Select(exponents =>
                (Exponents: exponents, Raw: moments.RawMoment(exponents), Central: moments.CentralMoment(exponents))
            )
            .ToList();
        var directions = (call.Get(along) ?? [])
            .Select(Direction)
            .Select(direction => (Direction: direction, Moments: moments.Along(direction)))
            .ToList();
        List<string> warnings =
        [
            .. fusion?.Result.Warnings ?? moments.Diagnose().Select(diagnosis => diagnosis.ToString()),
        ];
        warnings.AddRange(
            directions
                .Where(entry => entry.Moments.Diagnose().Count > 0)
                .Select(entry => $"some moments along {List(entry.Direction)} are rounding noise")
        );
        warnings.ForEach(call.Terminal.Warn);
        string[][] extras =
        [
            .. singles.Select(entry =>
                new[] { $"moment {string.Join(',', entry.Exponents)}", $"raw {entry.Raw}, central {entry.Central}" }
            ),
            .. directions.Select(entry =>
                new[]
                {
                    $"along {List(entry.Direction)}",
                    $"mean {entry.Moments.Mean[0]}, central moments {string.Join(", ", entry.Moments.CentralSeries.ToArray())}",
                }
            ),
        ];

        bool withCumulants = call.Get(cumulants);
        if (call.Format == Format.Text)
        {
            call.WriteText(writer => WriteText(writer, moments, fusion, extras, withCumulants));
        }
        else if (call.Format == Format.Csv)
        {
            call.Write(stream => MomentFile.WriteCsv(stream, moments, withCumulants));
        }
        else if (call.Format == Format.Npz)
        {
            call.Write(stream => MomentFile.WriteNpz(stream, moments, withCumulants));
        }
        else if (call.Format == Format.Html)
        {
            call.Write(stream =>
                HtmlReport.Write(stream, moments, fusion, warnings, [.. extras, .. Cumulants(moments, withCumulants)])
            );
        }
        else
        {
            call.Write(stream => MomentFile.Write(stream, moments, WriteMembers));
        }

        void WriteMembers(Utf8JsonWriter json)
        {
            if (fusion is var (result, _))
                json.WriteObject("fusion", () => WriteFusion(json, result));
            json.WriteStrings("warnings", warnings);
            json.WriteObject("statistics", () => WriteStatistics(json, moments));
            if (withCumulants)
            {
                json.WriteRows(
                    "cumulants",
                    [.. Enumerable.Range(1, moments.Order).SelectMany(s => moments.Cumulant(s).Packed.ToArray())],
                    s => moments.Layout.Length(s + 1)
                );
            }

            if (singles.Count > 0)
            {
                json.WriteObjects("selected", singles, entry =>
                {
                    json.WriteIntegers("exponents", entry.Exponents);
                    json.WriteNumber("raw", entry.Raw);
                    json.WriteNumber("central", entry.Central);
                });
            }

            if (directions.Count > 0)
            {
                json.WriteObjects("along", directions, entry =>
                {
                    json.WriteNumbers("direction", entry.Direction);
                    json.WriteNumbers("raw", entry.Moments.RawSeries);
                    json.WriteNumbers("central", entry.Moments.CentralSeries);
                });
            }
        }
    }

    private static string List(double[] values) => string.Join(',', values);

    private static double[] Direction(string text) =>
        Array.ConvertAll(text.Split(','), part =>
            double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value)
                ? value
                : throw new InputException($"--along: '{part}' is not a finite number")
        );

    private static IEnumerable<string[]> Cumulants(Moments moments, bool wanted)
    {
        var all =
            from order in Enumerable.Range(1, wanted ? moments.Order : 0)
            let tensor = moments.Cumulant(order)
            from index in moments.Layout.Indices(order)
            select new[] { $"cumulant {string.Join(' ', index.Select(i => i + 1))}", PlainText.Figure(tensor[index]) };
        return wanted && moments.Layout.SeriesLength > MostCumulants
            ? all.Take(MostCumulants).Append(["...", "JSON, CSV and npz hold all cumulants"])
            : all;
    }

    private static void WriteText(
        TextWriter writer,
        Moments moments,
        (FusionResult Result, SensorSet Sensors)? fusion,
        string[][] extras,
        bool withCumulants
    )
    {
        writer.WriteLine(Summaries.Title(moments));
        if (fusion is var (result, sensors))
            writer.WriteTable(Summaries.Fusion(result, sensors));
        writer.WriteLine();
        writer.WriteTable(Summaries.Coordinates(moments).Take(1 + MostRows));
        if (moments.Dim > MostRows)
        {
            writer.WriteLine(
                $"  ... and {moments.Dim - MostRows} more coordinates, which -o FILE.json or FILE.html holds"
            );
        }

        if (moments.Order >= 2 && moments.Dim is > 1 and <= MostMatrixColumns)
        {
            foreach (
                var (title, matrix) in new[]
                {
                    ("covariance", moments.Central(2).ToFullArray()),
                    ("correlation", moments.CorrelationByRows()),
                }
            )
            {
                writer.WriteLine($"\n  {title}");
                writer.WriteTable(
                    matrix
                        .Chunk(moments.Dim)
                        .Select(
                            string[] (row, i) =>
                                [
                                    moments.NameOf(i),
                                    .. row.Select(value => (value < 0 ? "" : " ") + PlainText.Figure(value)),
                                ]
                        )
                );
            }
        }

        string[][] rest = [.. Summaries.Mardia(moments), .. extras, .. Cumulants(moments, withCumulants)];
        if (rest.Length > 0)
            writer.WriteLine();
        writer.WriteTable(rest);
    }

    private static void WriteFusion(Utf8JsonWriter json, FusionResult result)
    {
        json.WriteString("method", Summaries.Name(result.Solver));
        json.WriteNumber("iterations", result.Iterations);
        json.WriteOptional("residual", result.Residual);
        json.WriteOptional("noiseAmplification", result.NoiseAmplification);
        json.WriteOptional("errorBound", result.ErrorBound);
        json.WriteBoolean("errorBoundIsEstimate", result.ErrorBoundIsEstimate);
        json.WriteStrings("outliers", result.Outliers);
        json.WriteNumbers("sensorResiduals", [.. result.SensorResiduals]);
    }

    private static void WriteStatistics(Utf8JsonWriter json, Moments moments)
    {
        var coordinates = Enumerable.Range(0, moments.Dim);
        if (moments.Order >= 2)
        {
            json.WriteRows("covariance", moments.Central(2).ToFullArray(), _ => moments.Dim);
            json.WriteRows("correlation", moments.CorrelationByRows(), _ => moments.Dim);
        }

        if (moments.Order >= 3)
        {
            json.WriteNumbers("skewness", [.. coordinates.Select(moments.Skewness)]);
            json.WriteOptional(
                "mardiaSkewness",
                moments.Dim <= Summaries.MardiaDimension ? moments.MardiaSkewness() : null
            );
        }

        if (moments.Order >= 4)
        {
            json.WriteNumbers("kurtosis", [.. coordinates.Select(moments.Kurtosis)]);
            json.WriteOptional(
                "mardiaKurtosis",
                moments.Dim <= Summaries.MardiaDimension ? moments.MardiaKurtosis() : null
            );
        }
    }
}
