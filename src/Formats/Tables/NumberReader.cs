using System.Globalization;
using System.Text.RegularExpressions;
using csFastFloat;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>Reads the numbers of one table, which has one decimal mark. It learns the mark from the first cell that can be read only one way.</summary>
internal sealed partial class NumberReader(char? givenMark)
{
    private readonly bool markIsGiven = givenMark is not null;
    private char? mark = givenMark;
    private bool groupsThousands = givenMark is not null;

    /// <summary>Whether a cell is a number under either decimal mark.</summary>
    public static bool IsNumber(ReadOnlySpan<char> cell) =>
        Plain(cell) is { } text && (WithPoint().IsMatch(text) || WithPoint().IsMatch(Swapped(text)));

    /// <summary>Whether a cell stands for a number that is not there, so that it is no label.</summary>
    public static bool IsMissing(ReadOnlySpan<char> cell) => cell.IsEmpty || Missing().IsMatch(cell);

    /// <summary>Learns from the cells of the first rows, before any of them is read.</summary>
    public void Observe(ReadOnlySpan<char> cell)
    {
        if (
            Plain(cell) is not { } text
            || WithPoint().IsMatch(text) is var point && point == WithPoint().IsMatch(Swapped(text))
        )
        {
            return;
        }

        mark ??= point ? '.' : ',';
        groupsThousands |= mark == (point ? '.' : ',') && text.Contains(point ? ',' : '.');
    }

    /// <summary>False for a cell that is no finite number.</summary>
    public bool TryRead(Row row, int cell, out double value)
    {
        var text = row[cell];
        if (
            mark == '.'
            && FastDoubleParser.TryParseDouble(text, out int used, out value)
            && used == text.Length
            && char.IsAsciiDigit(text[^1])
        )
        {
            return double.IsFinite(value);
        }

        value = 0;
        return Standard(row, cell, text) is { } standard
            && double.TryParse(standard, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
            && double.IsFinite(value);
    }

    /// <summary>The text in the invariant culture's form, or null if it is no number.</summary>
    public string? Standard(Row row, int cell, ReadOnlySpan<char> text)
    {
        if (Plain(text) is not { } plain)
            return null;
        if (plain.AsSpan().IndexOfAny('.', ',') < 0)
            return WithPoint().IsMatch(plain) ? plain : null;
        Observe(text);
        string own = mark == ',' ? Swapped(plain) : plain;
        if (!WithPoint().IsMatch(own))
        {
            return WithPoint().IsMatch(Swapped(own)) && !markIsGiven
                ? throw row.Error(
                    cell,
                    $"{row.Quote(cell)} has another decimal mark than the cells before it; settle the mark with --decimal point or --decimal comma"
                )
                : null;
        }

        if (own.Contains(',') && !groupsThousands)
        {
            throw row.Error(
                cell,
                $"{row.Quote(cell)} is ambiguous: it may have a decimal mark or a thousands separator; settle it with --decimal comma or --decimal point"
            );
        }

        mark ??= '.';
        return own.Replace(",", "", StringComparison.Ordinal);
    }

    /// <summary>With an ASCII minus, an E for Fortran's D, and no spaces or apostrophes between thousands; null if it is far too long.</summary>
    private static string? Plain(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty || cell.Length > SymbolicLimits.ClaimDigits)
            return null;
        Span<char> text = cell.Length <= 256 ? stackalloc char[cell.Length] : new char[cell.Length];
        for (int i = 0; i < cell.Length; i++)
        {
            text[i] = cell[i] switch
            {
                '\u2212' or '\u2013' or '\u2010' or '\u2011' => '-',
                'D' or 'd' => 'E',
                '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' => ' ',
                var other => other,
            };
        }

        string plain = text.ToString();
        return text.Contains(' ') && SpacedThousands().IsMatch(plain)
            ? plain.Replace(" ", "", StringComparison.Ordinal)
            : plain;
    }

    private static string Swapped(string text) => text.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');

    [GeneratedRegex(@"^[-+]?(([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+(?![eE]))(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex("^[-+]?[0-9]{1,3}( [0-9]{3})+([.,][0-9]*)?$")]
    private static partial Regex SpacedThousands();

    [GeneratedRegex(
        @"^([-+\u2212]?(nan|inf|infinity|\u221E)|na|n/a|<na>|null|none|[-?.]|#(n/a|div/0!|value!|ref!|num!|name\?|null!))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Missing();
}
