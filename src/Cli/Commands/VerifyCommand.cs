using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class VerifyCommand : Verb
{
    private readonly Argument<string?> file;
    private readonly Option<bool> paper;
    private readonly InputOptions input;

    public VerifyCommand()
        : base(
            "verify",
            "Prove or refute claimed identities. Exits with 1 if one is false.",
            "verify --paper",
            Format.Text,
            Format.Json,
            Format.Html
        )
    {
        file = Operand<string?>(
            "FILE",
            "A claims file, with lines such as: A(2) = d*(d + 2)/2 where k = 1",
            ArgumentArity.ZeroOrOne
        );
        paper = Flag("--paper", "Audit the constants that Bodmann, Ehler and Gräf print.");
        input = new InputOptions(this, Inputs.Text);
    }

    protected override int Run(Call call)
    {
        string? path = call.Get(file);
        if (path is null != call.Get(paper))
            throw new InputException("give either a claims file or --paper");
        string claims = path is null
            ? ClaimVerifier.PaperClaims
            : ExactFile.ReadClaims(call.Input(path), input.Read(call));
        var verdicts = InputFile.Guard(InputFile.NameOf(path ?? ""), () =>
            ClaimVerifier.Verify(claims, call.Terminal.Progress("verifying"), call.Cancellation)
        );
        if (call.Format == Format.Html)
            call.Write(stream => HtmlReport.Write(stream, verdicts));
        else if (call.Format == Format.Json)
            WriteJson(call, verdicts);
        else
            call.WriteText(writer => WriteText(writer, verdicts, call.Color));
        return verdicts.All(verdict => verdict.Holds) ? App.Done : App.No;
    }

    private static void WriteText(TextWriter writer, IReadOnlyList<Verdict> verdicts, bool color)
    {
        foreach (var verdict in verdicts)
        {
            string label = verdict.Holds ? Terminal.Paint("holds  ", 32, color) : Terminal.Paint("REFUTED", 31, color);
            writer.WriteLine(
                $"{label}  {PlainText.Visible($"{verdict.Id}: {verdict.Claim}")}{(Summaries.Remark(verdict) is { } remark ? $" ({remark})" : "")}"
            );
            if (verdict.Holds)
                continue;
            writer.WriteLine($"           stated:  {verdict.Stated}\n           derived: {verdict.Derived}");
            if (verdict.Counterexample is { } example)
            {
                writer.WriteLine(
                    $"           counterexample: k = {example.Rank}, d = {example.Dim} gives {example.Stated.ToText()} as stated, but {example.Derived.ToText()}"
                );
            }
        }

        writer.WriteLine($"\n{Summaries.Tally(verdicts)}");
    }

    private static void WriteJson(Call call, IReadOnlyList<Verdict> verdicts) =>
        call.WriteJson(json => json.WriteObjects("claims", verdicts, verdict =>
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

                json.WriteObject("counterexample", () =>
                {
                    json.WriteNumber("k", example.Rank);
                    json.WriteNumber("d", example.Dim);
                    json.WriteString("stated", example.Stated.ToText());
                    json.WriteString("derived", example.Derived.ToText());
                });
            }));
}
