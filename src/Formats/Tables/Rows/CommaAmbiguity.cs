using System.Text.RegularExpressions;

namespace ZonalFusion.Formats;

/// <summary>
/// A line such as 1,234 may hold two numbers, one with a decimal comma, or one with grouped thousands. This decides
/// which, or refuses the file.
/// </summary>
internal static partial class CommaAmbiguity
{
    /// <summary>Any delimiter that does not occur in the numbers leaves each line one cell.</summary>
    private const char OneColumn = ';';

    /// <summary>The delimiter of a text that reads best when it is split at commas.</summary>
    public static char Settle(List<TextLine> preview, InputFile file)
    {
        int firstData = preview.FindIndex(line => MayBeDecimal(line) || MayBeGrouped(line));
        if (firstData < 0)
            return ',';

        var data = preview[firstData..];
        var header = firstData > 0 ? preview[firstData - 1] : null;
        bool headerHasColumns = header is not null && HasComma(header);
        bool dimensionAsksForColumns = file.Options.Dim > 1 && data.TrueForAll(HasComma);
        if (!data.Exists(HasComma) || headerHasColumns || dimensionAsksForColumns)
            return ',';

        if (file.Options.DecimalMark is null)
        {
            RefuseOrNoteOtherReading(data, hasHeader: header is not null, file);
            return ',';
        }

        bool isOneColumn = file.Options.DecimalMark switch
        {
            ',' => data.TrueForAll(MayBeDecimal),
            '.' => CommasMayGroupThousands(data),
            _ => false,
        };
        return isOneColumn ? OneColumn : ',';
    }

    /// <summary>Commas separate columns by convention, but only where nothing speaks for another reading.</summary>
    private static void RefuseOrNoteOtherReading(List<TextLine> data, bool hasHeader, InputFile file)
    {
        // A header of one name speaks against two columns, and so does the 05 in 1,05.
        bool mayBeDecimals = data.TrueForAll(MayBeDecimal);
        bool decimalsAreLikely = mayBeDecimals && (hasHeader || data.Exists(HasZeroAfterComma));
        if (decimalsAreLikely || CommasMayGroupThousands(data))
            throw Ambiguous(data.First(HasComma));

        if (mayBeDecimals)
        {
            file.Note(
                "lines such as 5,1 were read as two whole numbers; if that is a decimal comma, give --decimal comma"
            );
        }
    }

    private static bool CommasMayGroupThousands(List<TextLine> data) => data.Where(HasComma).All(MayBeGrouped);

    private static InputException Ambiguous(TextLine line) =>
        new(
            $"row {line.Number}: '{line.Text.Trim()}' is ambiguous: "
                + "the comma may separate columns, mark decimals or group thousands; "
                + "settle it with --delimiter comma, --decimal comma or --decimal point"
        );

    private static bool HasComma(TextLine line) => line.Text.Contains(',');

    private static bool MayBeDecimal(TextLine line) => IntegerOrDecimalComma().IsMatch(line.Text);

    private static bool MayBeGrouped(TextLine line) => GroupedThousands().IsMatch(line.Text);

    private static bool HasZeroAfterComma(TextLine line) => ZeroAfterComma().IsMatch(line.Text);

    // 12 or 12,5
    [GeneratedRegex(@"^\s*[-+\u2212]?[0-9]+(,[0-9]+)?\s*$")]
    private static partial Regex IntegerOrDecimalComma();

    // 1,234 or 1,234,567.8
    [GeneratedRegex(@"^\s*[-+\u2212]?[0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?\s*$")]
    private static partial Regex GroupedThousands();

    [GeneratedRegex(",0[0-9]")]
    private static partial Regex ZeroAfterComma();
}
