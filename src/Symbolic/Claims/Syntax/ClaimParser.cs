namespace ZonalFusion.Symbolic;

/// <summary>Reads a claims file, which has at most one statement in a line.</summary>
internal static class ClaimParser
{
    private const char ByteOrderMark = '\uFEFF';

    public static List<Statement> Parse(string text)
    {
        var grammar = new ClaimGrammar();
        List<Statement> statements = [];
        using var reader = new StringReader(text.TrimStart(ByteOrderMark));
        int number = 0;
        while (reader.ReadLine() is string written)
        {
            number++;
            var line = ClaimLine.Read(written, number);
            if (line is not null)
                statements.Add(ParseLine(line, grammar));
        }

        return statements;
    }

    private static Statement ParseLine(ClaimLine line, ClaimGrammar grammar)
    {
        NestingCheck.RequireShallow(line);
        var statement = grammar.Parse(line);
        if (statement is Definition && line.Label is not null)
            throw line.PlaceOf(offset: 0).Error("a definition takes no id");
        return statement;
    }
}
