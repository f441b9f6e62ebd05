namespace ZonalFusion.Symbolic;

/// <summary>A name with subscripts, such as a_0 or C_(3,1).</summary>
/// <param name="Text">The name in plain text and in Python.</param>
/// <param name="Latex">The name in LaTeX.</param>
/// <param name="Word">The name in Mathematica, which reserves some capital letters.</param>
/// <param name="Subscripts">The subscripts, if there are any.</param>
internal sealed record Symbol(string Text, string Latex, string Word, params int[] Subscripts)
{
    /// <summary>Whether the subscripts are a partition, which plain text puts in brackets even with one part.</summary>
    public bool HasPartition { get; init; }

    /// <summary>A symbol with the same name in every notation.</summary>
    public static Symbol Letter(string letter, params int[] subscripts) => new(letter, letter, letter, subscripts);

    /// <summary>p_1 to p_n.</summary>
    public static IEnumerable<Symbol> PowerSums(int n) => Enumerable.Range(1, n).Select(j => Letter("p", j));

    /// <summary>The same name with a partition as its subscripts. The empty one is written as 0.</summary>
    public Symbol Of(Partition partition) =>
        this with
        {
            Subscripts = partition.Length == 0 ? [0] : partition.Span.ToArray(),
            HasPartition = true,
        };

    public string In(Notation notation)
    {
        string name = notation switch
        {
            Notation.Latex => Latex,
            Notation.Mathematica => Word,
            _ => Text,
        };
        if (Subscripts.Length == 0)
            return name;

        string list = string.Join(',', Subscripts);
        return notation switch
        {
            Notation.Latex => $"{name}_{{{list}}}",
            Notation.Mathematica => $"{name}[{list}]",
            Notation.Text when HasPartition || Subscripts.Length > 1 => $"{name}({list})",
            _ => name + "_" + list.Replace(',', '_'),
        };
    }
}
