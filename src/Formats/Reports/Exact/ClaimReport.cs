using System.Text.Json;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>The verdicts on claims, with both sides and a counterexample for each that is refuted.</summary>
/// <param name="verdicts">What <see cref="ClaimVerifier.Verify"/> found.</param>
public sealed class ClaimReport(IReadOnlyList<Verdict> verdicts)
{
    private const string Green = "\e[32m";
    private const string Red = "\e[31m";
    private const string Uncolored = "\e[0m";
    private const string DetailIndent = "           ";

    /// <summary>Whether the text may have a terminal's escape codes for colour.</summary>
    public bool Color { get; init; }

    /// <summary>How many claims were proved and how many refuted, in words.</summary>
    public string Tally
    {
        get
        {
            string claims = Wording.Counted(verdicts.Count, "claim");
            int proved = verdicts.Count(verdict => verdict.Holds);
            int refuted = verdicts.Count - proved;
            return $"{claims}: {proved} proved, {refuted} refuted";
        }
    }

    /// <summary>
    /// Writes a line for a claim that holds, and a few for one that does not. The wording may change.
    /// </summary>
    public void WriteText(TextWriter writer)
    {
        foreach (var verdict in verdicts)
            WriteText(writer, verdict);
        writer.WriteLine();
        writer.WriteLine(Tally);
    }

    /// <summary>Writes one object, with the key <c>claims</c>.</summary>
    public void WriteJson(Stream stream) =>
        JsonOutput.Write(stream, json => json.WriteObjects("claims", verdicts, verdict => WriteJson(json, verdict)));

    /// <summary>Writes one page with typeset formulas, which needs no script and makes no request.</summary>
    public void WriteHtml(Stream stream)
    {
        using var page = new HtmlPage(stream, Tally);
        foreach (var verdict in verdicts)
            WriteHtml(page, verdict);
    }

    /// <summary>Why a claim holds although its sides differ as formulas.</summary>
    private static string? Remark(Verdict verdict)
    {
        if (verdict.Holds && verdict.Stated != verdict.Derived)
            return "the two formulas differ, but agree for every k from 1 to d - 1";
        return null;
    }

    private void WriteText(TextWriter writer, Verdict verdict)
    {
        string label = verdict.Holds ? Paint("holds  ", Green) : Paint("REFUTED", Red);
        string claim = PlainText.Visible($"{verdict.Id}: {verdict.Claim}");
        string remark = Remark(verdict) is { } text ? $" ({text})" : "";
        writer.WriteLine($"{label}  {claim}{remark}");
        if (verdict.Holds)
            return;

        writer.WriteLine($"{DetailIndent}stated:  {verdict.Stated}");
        writer.WriteLine($"{DetailIndent}derived: {verdict.Derived}");
        if (verdict.Counterexample is { } example)
        {
            string values = $"{example.Stated.ToText()} as stated, but {example.Derived.ToText()}";
            writer.WriteLine($"{DetailIndent}counterexample: k = {example.Rank}, d = {example.Dim} gives {values}");
        }
    }

    private string Paint(string text, string color) => Color ? color + text + Uncolored : text;

    private static void WriteJson(Utf8JsonWriter json, Verdict verdict)
    {
        json.WriteString("id", verdict.Id);
        json.WriteString("claim", verdict.Claim);
        json.WriteBoolean("holds", verdict.Holds);
        json.WriteString("stated", verdict.Stated.ToString());
        json.WriteString("derived", verdict.Derived.ToString());
        if (verdict.Counterexample is not { } example)
        {
            json.WriteNull("counterexample");
            return;
        }

        json.WriteStartObject("counterexample");
        json.WriteNumber("k", example.Rank);
        json.WriteNumber("d", example.Dim);
        json.WriteString("stated", example.Stated.ToText());
        json.WriteString("derived", example.Derived.ToText());
        json.WriteEndObject();
    }

    private static void WriteHtml(HtmlPage page, Verdict verdict)
    {
        string classes = verdict.Holds ? "claim" : "claim refuted";
        string heading = HtmlPage.Escape(verdict.Id) + (verdict.Holds ? ": holds" : ": refuted");
        string claim = HtmlPage.Escape(verdict.Claim);
        page.Markup($"<div class=\"{classes}\"><p><b>{heading}</b> &nbsp; <code>{claim}</code></p>");
        if (verdict.Stated != verdict.Derived)
            page.Markup($"<p>stated &nbsp; {Typeset(verdict.Stated)}</p>");
        page.Markup($"<p>derived &nbsp; {Typeset(verdict.Derived)}</p>");
        if (verdict.Counterexample is { } example)
        {
            string place = $"<i>k</i> = {example.Rank}, <i>d</i> = {example.Dim}";
            page.Markup($"<p>at {place}: stated {Typeset(example.Stated)}, derived {Typeset(example.Derived)}</p>");
        }

        page.Markup(Remark(verdict) is { } remark ? $"<p>{remark}</p></div>" : "</div>");
    }

    private static string Typeset(RationalFunction value) =>
        $"<span class=\"math\">{ExpressionPrinter.Html(value)}</span>";
}
