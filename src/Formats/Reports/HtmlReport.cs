using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>The pages that <c>-o report.html</c> writes.</summary>
internal static class HtmlReport
{
    public static void Write(
        Stream stream,
        Moments moments,
        (FusionResult Result, SensorSet Sensors)? fusion,
        IEnumerable<string> warnings,
        IEnumerable<string[]> extras
    )
    {
        using var page = new Page(stream, Summaries.Title(moments));
        string[] names = [.. Enumerable.Range(0, moments.Dim).Select(moments.NameOf)];
        page.Warnings(warnings);
        page.Table(
            [
                .. fusion is var (fused, used) ? Summaries.Fusion(fused, used) : [],
                .. Summaries.Mardia(moments),
                .. extras,
            ],
            header: false
        );
        if (moments.Order >= 2)
            page.Figure("Correlation", Charts.HeatMap(names, moments.CorrelationByRows()));
        if (fusion is ({ SensorResiduals.Count: > 0 } result, var sensors))
        {
            page.Figure(
                "Each sensor's residual",
                Charts.Magnitudes(
                    result.SensorResiduals,
                    i => result.Outliers.Contains(sensors[i].Id),
                    "sensor",
                    null,
                    380
                )
            );
        }

        page.Markup("<br>");
        if (moments.Order >= 3)
        {
            page.Figure(
                "Skewness (Gaussian: 0)",
                Charts.Bars(names, [.. Enumerable.Range(0, moments.Dim).Select(moments.Skewness)], 0)
            );
        }

        if (moments.Order >= 4)
        {
            page.Figure(
                "Kurtosis (Gaussian: 3)",
                Charts.Bars(names, [.. Enumerable.Range(0, moments.Dim).Select(moments.Kurtosis)], 3)
            );
        }

        page.Heading("Coordinates");
        page.Table(Summaries.Coordinates(moments), header: true);
        if (fusion is not ({ SensorResiduals.Count: > 0 } measured, var all))
            return;
        page.Heading("Largest residuals");
        page.Table(
            [
                ["sensor", "residual"],
                .. all.Zip(measured.SensorResiduals)
                    .OrderByDescending(pair => pair.Second)
                    .Take(10)
                    .Select(pair => new[] { pair.First.Id, PlainText.Small(pair.Second) }),
            ],
            header: true
        );
    }

    public static void Write(Stream stream, SensorSet sensors, CubatureReport report, CubatureSpace space)
    {
        using var page = new Page(stream, Summaries.Title(sensors));
        page.Table(Summaries.Check(report, space), header: false);
        page.Figure(
            "ε by order",
            Charts.Magnitudes(
                report.Epsilons,
                i => report.Epsilons[i] > report.Tolerance,
                "order",
                report.Tolerance,
                320
            )
        );
        page.Table(
            [
                ["order", "ε"],
                .. report.Epsilons.Select((epsilon, i) => new[] { $"{i + 1}", PlainText.Small(epsilon) }),
            ],
            header: true
        );
    }

    public static void Write(Stream stream, IReadOnlyList<Verdict> verdicts)
    {
        using var page = new Page(stream, Summaries.Tally(verdicts));
        static string Math(RationalFunction value) => $"<span class=\"math\">{ExpressionPrinter.Html(value)}</span>";
        foreach (var verdict in verdicts)
        {
            page.Markup(
                $"<div class=\"claim{(verdict.Holds ? "" : " refuted")}\"><p><b>{Page.Escape(verdict.Id)}: {(verdict.Holds ? "holds" : "refuted")}</b> &nbsp; <code>{Page.Escape(verdict.Claim)}</code></p>"
            );
            if (verdict.Stated != verdict.Derived)
                page.Markup($"<p>stated &nbsp; {Math(verdict.Stated)}</p>");
            page.Markup($"<p>derived &nbsp; {Math(verdict.Derived)}</p>");
            if (verdict.Counterexample is { } example)
            {
                page.Markup(
                    $"<p>at <i>k</i> = {example.Rank}, <i>d</i> = {example.Dim}: stated {Math(example.Stated)}, derived {Math(example.Derived)}</p>"
                );
            }

            page.Markup(Summaries.Remark(verdict) is { } remark ? $"<p>{remark}</p></div>" : "</div>");
        }
    }
}
