using System.Globalization;

namespace ZonalFusion.Symbolic;

/// <summary>A line of a claims file, made ready for the grammar.</summary>
/// <param name="Number">The number of the line, from 1.</param>
/// <param name="Label">The id that stands before a colon, if there is one.</param>
/// <param name="Text">The statement, with blanks in place of the id, so that it keeps its columns.</param>
internal sealed record ClaimLine(int Number, string? Label, string Text)
{
    public string Id => Label ?? Number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Null if the line is blank or only a comment.</summary>
    public static ClaimLine? Read(string line, int number)
    {
        int comment = line.IndexOf('#');
        string text = comment < 0 ? line : line[..comment];
        if (string.IsNullOrWhiteSpace(text))
            return null;
        const int Longest = SymbolicLimits.ClaimLineLength;
        if (text.Length > Longest)
            throw new Place(number, Longest).Error($"a line may have at most {Longest} characters");

        // The id is free text up to the last colon.
        int colon = text.LastIndexOf(':');
        string? label = colon < 0 ? null : text[..colon].Trim();
        if (label is "")
            throw new Place(number, colon + 1).Error("expected an id before ':'");

        string statement = text[(colon + 1)..].TrimEnd(' ', '\t', ';', ',');
        return new ClaimLine(number, label, new string(' ', colon + 1) + WithPlainSigns(statement));
    }

    public static bool IsWordCharacter(char c) => char.IsLetterOrDigit(c) || c == '_';

    /// <summary>The place of a character of the text, counted from 0.</summary>
    public Place PlaceOf(int offset) => new(Number, offset + 1);

    /// <summary>Replaces the minus, dash, cross and dots of typeset text.</summary>
    private static string WithPlainSigns(string text) =>
        text.Replace('\u2212', '-')
            .Replace('\u2013', '-')
            .Replace('\u00D7', '*')
            .Replace('\u00B7', '*')
            .Replace('\u22C5', '*');
}
