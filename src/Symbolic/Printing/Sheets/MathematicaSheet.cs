namespace ZonalFusion.Symbolic;

/// <summary>A script in the Wolfram Language.</summary>
internal sealed class MathematicaSheet(TextWriter writer) : Sheet(writer, Notation.Mathematica)
{
    protected override string DefinitionEnd => ";\n";

    public override void Say(string text, string latex) => Writer.Write($"(* {text} *)\n");

    public override void DefineList(string name, IEnumerable<Symbol> items) =>
        Define(Symbol.Letter(name), "{" + JoinNames(items) + "}");

    /// <summary>Without the brackets, the definition would end with its first line.</summary>
    protected override void WriteSum(IEnumerable<string> terms)
    {
        Writer.Write('(');
        base.WriteSum(terms);
        Writer.Write(')');
    }
}
