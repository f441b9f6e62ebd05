namespace ZonalFusion.Symbolic;

/// <summary>A Python script for SymPy.</summary>
internal sealed class SymPySheet(TextWriter writer) : Sheet(writer, Notation.SymPy)
{
    public override void Begin(string title, IEnumerable<Symbol> variables)
    {
        base.Begin(title, variables);
        Writer.Write("from sympy import Add, Integer, Rational, Symbol\n\n");
        Declare("k");
        Declare("d");
        foreach (var variable in variables)
            Declare(variable.In(Notation));
    }

    public override void Say(string text, string latex) => Writer.Write("# " + text.ReplaceLineEndings("\n# ") + "\n");

    public override void DefineList(string name, IEnumerable<Symbol> items) =>
        Define(Symbol.Letter(name), $"[{JoinNames(items)}]");

    /// <summary>A bare integer would be Python's own, which has none of SymPy's methods.</summary>
    public override string Print(RationalFunction value) => value.IsInteger ? $"Integer({value})" : base.Print(value);

    /// <summary>Python's compiler recurses once for each +, so the sum is written as a call.</summary>
    protected override void WriteSum(IEnumerable<string> terms)
    {
        Writer.Write("Add(");
        string separator = "\n    ";
        foreach (string term in terms)
        {
            Writer.Write(separator);
            Writer.Write(term);
            separator = ",\n    ";
        }

        Writer.Write(')');
    }

    private void Declare(string name) => Writer.Write($"{name} = Symbol(\"{name}\")\n");
}
