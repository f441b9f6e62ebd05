namespace ZonalFusion.Symbolic;

/// <summary>
/// The grammar recurses for brackets and for towers of powers, so their depth is bounded before it starts. A bracket
/// adds a level until it closes, and a power until the next weaker operator.
/// </summary>
internal sealed class NestingCheck
{
    /// <summary>The depth before each open bracket, the innermost last.</summary>
    private readonly List<int> outerDepths = [];
    private int depth;

    /// <summary>The last character that was no blank.</summary>
    private char previous = ' ';

    public static void RequireShallow(ClaimLine line)
    {
        const int Deepest = SymbolicLimits.ClaimNesting;
        var check = new NestingCheck();
        for (int i = 0; i < line.Text.Length; i++)
        {
            char c = line.Text[i];
            if (c == '*' && line.Text.AsSpan(i + 1).StartsWith('*'))
            {
                c = '^';
                i++;
            }

            check.Read(c);
            if (check.depth > Deepest)
                throw line.PlaceOf(i).Error($"brackets and powers may be nested at most {Deepest} deep");
        }
    }

    private void Read(char c)
    {
        if (c == '(')
        {
            outerDepths.Add(depth);
            depth++;
        }
        else if (c == ')' && outerDepths.Count > 0)
        {
            depth = outerDepths[^1];
            outerDepths.RemoveAt(outerDepths.Count - 1);
        }
        else if (c == '^')
        {
            depth++;
        }
        else if (EndsPowers(c))
        {
            depth = outerDepths.Count == 0 ? 0 : outerDepths[^1] + 1;
        }

        if (!char.IsWhiteSpace(c))
            previous = c;
    }

    /// <summary>A + or - is an operator only after a value. Otherwise it is a sign, as in 2^-2^-2.</summary>
    private bool EndsPowers(char c)
    {
        if (c is '+' or '-')
            return previous is ')' or '.' || ClaimLine.IsWordCharacter(previous);
        return c is '*' or '/' or '=' or ',';
    }
}
