namespace ZonalFusion.Codegen;

/// <summary>A table of constants, as a static field of the generated class.</summary>
internal sealed class TableText
{
    private const int IntegersPerLine = 20;

    private TableText(string comment, string declaration, List<string> lines, string end)
    {
        Declaration = declaration;
        Text = CodeText.Lines("// " + comment, declaration, CodeText.Block(CodeText.Lines(lines)) + end);
    }

    /// <summary>The line that names the field and its type. The rest is numbers and comments.</summary>
    public string Declaration { get; }

    public string Text { get; }

    public static TableText OfIntegers(string name, string comment, int[] values)
    {
        List<string> lines = [];
        foreach (int[] line in values.Chunk(IntegersPerLine))
            lines.Add(string.Join(", ", line) + ",");
        return new(comment, $"private static readonly int[] {name} =", lines, end: ";");
    }

    /// <summary>A vector to a line, in the generated type Table, which starts them on a cache line.</summary>
    public static TableText OfDoubles(string name, string comment, Scalar[] values)
    {
        List<string> lines = [];
        foreach (var line in values.Chunk(KernelVectors.Width))
            lines.Add(LineOfDoubles(line));
        return new(comment, $"private static readonly Table {name} = new Table(new double[]", lines, end: ");");
    }

    /// <summary>If any of the literals stands for a fraction, a comment repeats the line with the fractions.</summary>
    private static string LineOfDoubles(Scalar[] values)
    {
        string literals = string.Join(", ", values.Select(value => value.Literal()));
        if (values.All(value => value.FractionText is null))
            return literals + ",";

        string fractions = string.Join(", ", values.Select(value => value.FractionText ?? value.Literal()));
        return $"{literals}, // {fractions}";
    }
}
