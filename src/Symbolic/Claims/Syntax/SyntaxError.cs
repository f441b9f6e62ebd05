namespace ZonalFusion.Symbolic;

/// <summary>Says what was expected where the grammar stopped, judging by the text before that place.</summary>
internal static class SyntaxError
{
    public static InputException At(ClaimLine line, int offset) =>
        line.PlaceOf(offset).Error(Explain(line.Text, offset));

    private static string Explain(string text, int offset)
    {
        bool atEnd = offset == text.Length;
        string found = atEnd ? "the end of the line" : $"'{text[offset]}'";
        string before = text[..offset].TrimEnd();
        string lastWord = before.Split(' ', '\t')[^1];
        if (lastWord is "let" or "where")
            return $"expected a name, found {found}";
        if (before.Length == 0 || !EndsValue(before[^1]))
            return $"expected a number, a name or '(', found {found}";
        if (!atEnd && StartsValue(text[offset]))
            return $"expected an operator, found {found}; write every product with '*'";
        if (before.Count('(') > before.Count(')'))
            return $"expected an operator or ')', found {found}";
        if (!before.Contains('='))
            return $"expected an operator or '=', found {found}";
        return $"expected an operator, 'where k = ..., d = ...' or the end of the line, found {found}";
    }

    private static bool StartsValue(char c) => ClaimLine.IsWordCharacter(c) || c == '(';

    private static bool EndsValue(char c) => ClaimLine.IsWordCharacter(c) || c == ')';
}
