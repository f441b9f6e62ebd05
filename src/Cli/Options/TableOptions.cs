using System.CommandLine;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

/// <summary>The options that settle how a table is split into numbers.</summary>
internal sealed class TableOptions
{
    private readonly Option<string?> delimiter = NewOption.Text(
        "--delimiter",
        "comma|semicolon|tab|space",
        "What separates the cells; detected by default."
    );
    private readonly Option<string?> decimalMark = NewOption.Text(
        "--decimal",
        "point|comma",
        "The decimal mark; detected by default."
    );
    private readonly Option<string?> sheet = NewOption.Text("--sheet", "NAME", "The sheet of a workbook.");
    private readonly TextOptions text = new();

    public Option[] All => [delimiter, decimalMark, sheet, .. text.All];

    public ReadOptions Read(Invocation run) =>
        text.Read(run) with
        {
            Delimiter = ParseDelimiter(run.Get(delimiter)),
            DecimalMark = ParseDecimalMark(run.Get(decimalMark)),
            Sheet = run.Get(sheet),
        };

    private static char? ParseDelimiter(string? typed) =>
        typed switch
        {
            null => null,
            "comma" => ',',
            "semicolon" => ';',
            "tab" or "\\t" => '\t',
            "space" => ' ',
            [var mark] when !char.IsLetterOrDigit(mark) && mark != '"' => mark,
            _ => throw new InputException(
                $"--delimiter must be comma, semicolon, tab, space or one punctuation mark, not '{typed}'"
            ),
        };

    private static char? ParseDecimalMark(string? typed) =>
        typed switch
        {
            null => null,
            "point" or "dot" or "." => '.',
            "comma" or "," => ',',
            _ => throw new InputException($"--decimal must be point or comma, not '{typed}'"),
        };
}
