namespace ZonalFusion.Codegen;

/// <summary>Collects the parts of a generated file, each in the order in which it will be printed.</summary>
internal sealed class SourceFile
{
    private readonly List<string> header = [];
    private readonly List<string> members = [];
    private readonly List<TableText> tables = [];
    private long tableEntries;

    /// <summary>The lines of the opening comment that follow the command.</summary>
    public IReadOnlyList<string> Header => header;

    /// <summary>The members of the class, with the short names of the framework's types.</summary>
    public IReadOnlyList<string> Members => members;

    public IReadOnlyList<TableText> Tables => tables;

    public void AddHeader(string line) => header.Add(line);

    /// <summary>A template has the line endings of its checkout, which must not reach the generated file.</summary>
    public void AddMembers(string code) => members.Add(code.ReplaceLineEndings("\n"));

    public void AddTable(string name, string comment, int[] values)
    {
        CountTableEntries(values.Length);
        tables.Add(TableText.OfIntegers(name, comment, values));
    }

    public void AddTable(string name, string comment, Scalar[] values)
    {
        CountTableEntries(values.Length);
        tables.Add(TableText.OfDoubles(name, comment, values));
    }

    /// <summary>Whether this text stands in a member or in the declaration of a table.</summary>
    public bool Mentions(string text) =>
        members.Any(member => member.Contains(text, StringComparison.Ordinal))
        || tables.Any(table => table.Declaration.Contains(text, StringComparison.Ordinal));

    private void CountTableEntries(int count)
    {
        tableEntries += count;
        GeneratorLimits.RequireTables(tableEntries);
    }
}
