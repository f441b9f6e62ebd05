using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class ReportTests : IDisposable
{
    /// <summary>Names that a browser, a spreadsheet, TeX or a terminal would act on.</summary>
    private static readonly string[] ActiveNames = ["<script>alert(1)</script>", "=1+1", "[red]\\input{x}_{y}\e[31m"];

    private readonly Sandbox box = new();

    [Fact]
    public void NamesStayTextInEveryFormat()
    {
        MeasureUnderActiveNames();

        string text = box.Run("fuse @m.json").Expect(0).Output;
        string html = box.Run("fuse @m.json --format html").Expect(0).Output;
        string csv = box.Run("fuse @m.json --format csv").Expect(0).Output;
        string summary = box.Run("merge @m.json").Expect(0).Output;
        string message = box.Run("moments @named.csv -t 1 --columns none").Expect(2).Error;

        Assert.Equal(ActiveNames, box.Json("fuse @m.json").GetProperty("columns").Deserialize<string[]>());
        Assert.All([text, html, csv, summary, message], output => Assert.DoesNotContain('\e', output));
        Assert.Contains("[red]\\input{x}_{y}\\u001b[31m", text);
        Assert.Contains("&lt;script&gt;", html);
        Assert.DoesNotContain("<script", html);
        Assert.Contains("\n1,2,'=1+1,", csv);
    }

    [Fact]
    public void TheIdOfAClaimStaysText()
    {
        box.Write("c.txt", ActiveNames[0] + ": A(1) = d");
        Assert.DoesNotContain("<script", box.Run("verify @c.txt --format html").Expect(1).Output);
    }

    [Fact]
    public void EachChartIsClippedByPathsOfItsOwn()
    {
        MeasureUnderActiveNames();
        string html = box.Run("fuse @m.json --format html").Expect(0).Output;

        string[] charts = html.Split("<figure>")[1..];
        string[] allIds = Matches(html, "<clipPath id=\"([^\"]+)");

        Assert.Equal(4, charts.Length);
        Assert.Distinct(allIds);
        foreach (string chart in charts)
        {
            string[] used = Matches(chart, @"url\(#([^)]+)");
            Assert.NotEmpty(used);
            Assert.Equal(Matches(chart, "<clipPath id=\"([^\"]+)"), used);
        }
    }

    [Fact]
    public void TheSummaryOfManyCoordinatesIsShort()
    {
        box.Write("wide.csv", Direct.Csv(Direct.Samples(50, 30, 1)));
        string summary = box.Run("moments @wide.csv -t 4").Expect(0).Output;
        Assert.InRange(summary.Count('\n'), 5, 40);
        Assert.Contains("6 more coordinates, which -o FILE.json or FILE.html holds", summary);
    }

    [Fact]
    public void TheShapeOfAConstantIsUndefined()
    {
        box.Write("same.csv", string.Concat(Enumerable.Repeat("14.3\n", 7)));
        var skewness = box.Json("moments @same.csv -t 4").GetProperty("statistics").GetProperty("skewness");
        Assert.Matches("14.3 +0 +undefined +undefined", box.Run("moments @same.csv -t 4").Output);
        Assert.Equal(JsonValueKind.Null, skewness[0].ValueKind);
    }

    [Fact]
    public void AProgramGetsTheFiguresThatItAsksFor()
    {
        var accumulator = new MomentAccumulator(dim: 2, order: 2);
        accumulator.Add([1, 2, 3, 8]);
        var options = new MomentReportOptions
        {
            Exponents =
            [
                [1, 1],
            ],
            Directions =
            [
                [-1, 1],
            ],
        };
        using var stream = new MemoryStream();

        MomentReport.OfMoments(accumulator.ToMoments(), options).WriteJson(stream);

        var json = JsonSerializer.Deserialize<JsonElement>(Encoding.UTF8.GetString(stream.ToArray()));
        Assert.Equal(((1 * 2) + (3 * 8)) / 2.0, json.GetProperty("selected")[0].GetProperty("raw").GetDouble());
        Assert.Equal([3, 13], json.GetProperty("along")[0].GetProperty("raw").Deserialize<double[]>()!);
    }

    [Fact]
    public void OnlyTheToolAdvisesItsOptions()
    {
        string rounded = Path.Join(Sandbox.Repository, "tests/Tests/Fixtures/release-1.0.0/input/icosahedron.txt");
        using var text = new StringWriter();

        new CheckReport(Cubature.Check(SensorFile.Read(rounded), order: 2)).WriteText(text);

        Assert.Contains("rounded cubature", text.ToString());
        Assert.DoesNotContain("--", text.ToString());
        Assert.Contains("--polish", box.Run("check -t 2", rounded).Expect(0).Output);
    }

    public void Dispose() => box.Dispose();

    private static string[] Matches(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];

    private void MeasureUnderActiveNames()
    {
        var samples = Direct.Samples(90, 3, 1, offset: 1e6);
        box.Write("named.csv", string.Join(',', ActiveNames) + "\n" + Direct.Csv(samples));
        box.Run("design -t 4 -k 2 -d 3 --method catalogue -o @s.json --id-prefix", ActiveNames[0] + "\e").Expect(0);
        box.Run("measure @named.csv --sensors @s.json -t 4 -o @m.json").Expect(0);
    }
}
