using System.Text.Json;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>Whether sensors are a cubature, and whether they determine the moments.</summary>
/// <param name="check">What <see cref="Cubature.Check"/> found.</param>
public sealed class CheckReport(CubatureReport check)
{
    private const int ChartHeight = 320;

    /// <summary>
    /// What <see cref="Hint"/> calls <see cref="SensorDesign.Polish"/>, in the terms of your program.
    /// </summary>
    public string PolishName { get; init; } = "polishing";

    /// <summary>Advice on how to improve the sensors, if there is any. The text and the page hold it too.</summary>
    public string? Hint
    {
        get
        {
            if (!IsRounded && !check.LooksRounded)
                return null;
            string order = check.RoundedOrder < check.Epsilons.Count ? $" at order {check.RoundedOrder}" : "";
            return $"this looks like a rounded cubature; {PolishName}{order} moves it to full precision";
        }
    }

    private bool IsRounded => check.RoundedOrder > check.CubatureOrder;

    /// <summary>Writes a few lines, whose wording may change.</summary>
    public void WriteText(TextWriter writer)
    {
        List<string> epsilons = [];
        for (int order = 1; order <= check.Epsilons.Count; order++)
            epsilons.Add($"{order}: {EpsilonAt(order)}");

        var rows = Findings();
        rows.Add(["by order", string.Join("  ", epsilons)]);
        writer.WriteLine(Wording.Describe(check.Sensors));
        TextTable.Write(writer, rows);
    }

    /// <summary>Writes one object.</summary>
    public void WriteJson(Stream stream) => JsonOutput.Write(stream, WriteMembers);

    /// <summary>Writes one page with a chart, which needs no script and makes no request.</summary>
    public void WriteHtml(Stream stream)
    {
        List<string[]> epsilons = [];
        epsilons.Add(["order", "ε"]);
        for (int order = 1; order <= check.Epsilons.Count; order++)
            epsilons.Add([$"{order}", EpsilonAt(order)]);

        bool IsTooLarge(int index) => check.Epsilons[index] > check.Tolerance;
        string chart = MagnitudeChart.Draw(check.Epsilons, IsTooLarge, "order", check.Tolerance, ChartHeight);

        using var page = new HtmlPage(stream, Wording.Describe(check.Sensors));
        page.LabelledRows(Findings());
        page.Figure("ε by order", chart);
        page.Table(epsilons);
    }

    private string EpsilonAt(int order) => Digits.Small(check.Epsilons[order - 1]);

    private List<string[]> Findings()
    {
        string epsilon = Digits.Epsilon(check.Epsilon);
        List<string[]> rows =
        [
            ["epsilon", $"{epsilon} at order {check.Epsilons.Count}, in the {check.Space} space"],
            ["lower bound", check.LowerBound.ToText()],
            ["cubature", CubatureAnswer()],
            ["determined", DeterminationAnswer()],
            ["error bound", $"{Digits.Small(check.ErrorBound)}, on the closed formula's relative error"],
        ];
        if (Hint is { } hint)
            rows.Add(["hint", hint]);
        return rows;
    }

    private string CubatureAnswer()
    {
        if (check.IsCubature)
            return $"yes, of order {check.Epsilons.Count}";
        if (IsRounded)
            return RoundedAnswer();
        return check.CubatureOrder > 0 ? $"no; only up to order {check.CubatureOrder}" : "no";
    }

    private string RoundedAnswer()
    {
        string digits = check.Rounded.Digits is { } given ? $"the file's {given} digits" : DigitsOfEpsilon();
        if (check.RoundedOrder == check.Epsilons.Count)
            return $"of order {check.RoundedOrder}, to {digits}";
        return $"no; only up to order {check.RoundedOrder}, to {digits}";
    }

    private string DigitsOfEpsilon()
    {
        double digits = Math.Floor(-Math.Log10(check.Epsilons.Take(check.RoundedOrder).Max()));
        return $"about {Digits.Whole(digits)} digits";
    }

    private string DeterminationAnswer()
    {
        var determination = check.Determination;
        if (!determination.IsDetermined)
            return $"no: {determination}";
        if (determination.IsIllConditioned)
            return $"yes, but ill-conditioned: {DiagnosisText.Amplification(determination.Diagnoses[0])}";
        return $"yes; noise is amplified about {Digits.Rough(determination.NoiseAmplification)} times";
    }

    private void WriteMembers(Utf8JsonWriter json)
    {
        var determination = check.Determination;
        json.WriteShape(determination.Order, check.Sensors.Rank, check.Sensors.Dim);
        json.WriteNumber("count", check.Sensors.Count);
        json.WriteString("space", check.Space.ToString());
        json.WriteOptional("epsilon", check.Epsilon);
        json.WriteNumbers("epsilons", [.. check.Epsilons]);
        json.WriteString("lowerBound", check.LowerBound.ToText());
        json.WriteNumber("tolerance", check.Tolerance);
        json.WriteBoolean("isCubature", check.IsCubature);
        json.WriteNumber("cubatureOrder", check.CubatureOrder);
        json.WriteNumber("roundedOrder", check.RoundedOrder);
        json.WriteBoolean("looksRounded", check.LooksRounded);
        json.WriteOptional("errorBound", check.ErrorBound);
        json.WriteBoolean("determined", determination.IsDetermined);
        json.WriteBoolean("illConditioned", determination.IsIllConditioned);
        json.WriteOptional("digitsLost", determination.IsDetermined ? determination.DigitsLost : null);
        json.WriteNumber("determinedOrder", determination.DeterminedOrder);
        json.WriteNumber("unknowns", determination.Unknowns);
        json.WriteNumber("systemRank", determination.Rank);
        json.WriteNumber("missingSensors", determination.MissingSensors);
        json.WriteOptional("noiseAmplification", determination.NoiseAmplification);
    }
}
