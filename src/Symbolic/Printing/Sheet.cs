namespace ZonalFusion.Symbolic;

/// <summary>A name with subscripts, such as a_0 or C_(3,1). Mathematica reserves some capital letters, so it gets a word.</summary>
internal sealed record Symbol(string Text, string Latex, string Word, params int[] Subscripts)
{
    public static Symbol Letter(string letter, params int[] subscripts) => new(letter, letter, letter, subscripts);

    public string In(Notation notation) =>
        (notation, string.Join(',', Subscripts)) switch
        {
            (Notation.Latex, "") => Latex,
            (Notation.Mathematica, "") => Word,
            (_, "") => Text,
            (Notation.Latex, var list) => $"{Latex}_{{{list}}}",
            (Notation.Mathematica, var list) => $"{Word}[{list}]",
            (Notation.Text, var list) when Subscripts.Length > 1 || Text is "C" or "m" or "alpha" => $"{Text}({list})",
            _ => $"{Text}_{string.Join('_', Subscripts)}",
        };
}

/// <summary>A page of definitions in one notation: plain text, a LaTeX document, a Python script or a Wolfram Language script.</summary>
internal sealed class Sheet(TextWriter writer, Notation notation)
{
    private const int LongTerm = 60;
    private readonly ExpressionPrinter printer = ExpressionPrinter.For(notation);

    public Notation Notation => notation;

    public bool IsForReading => notation is Notation.Text or Notation.Latex;

    public void Begin(string title, IEnumerable<Symbol> variables)
    {
        if (notation == Notation.Latex)
        {
            writer.Write(
                "\\documentclass{article}\n\\usepackage{amsmath}\n\\addtolength{\\textwidth}{4cm}\\addtolength{\\oddsidemargin}{-2cm}\n\\begin{document}\n\\raggedright\\setlength{\\parskip}{2ex}\\setlength{\\lineskip}{1.5ex}\n"
            );
        }

        Say(title);
        if (notation != Notation.SymPy)
            return;
        writer.Write("from sympy import Add, Integer, Rational, Symbol\n\n");
        foreach (string name in variables.Select(variable => variable.In(notation)).Prepend("d").Prepend("k"))
            writer.Write($"{name} = Symbol(\"{name}\")\n");
    }

    public void End() => writer.Write(notation == Notation.Latex ? "\\end{document}\n" : "");

    /// <summary>A remark in the engine's own words, never a user's.</summary>
    public void Say(string text, string? latex = null) =>
        writer.Write(
            notation switch
            {
                Notation.Text => text + "\n",
                Notation.Latex => (latex ?? text) + "\n\n",
                Notation.SymPy => $"# {text.ReplaceLineEndings("\n# ")}\n",
                _ => $"(* {text} *)\n",
            }
        );

    public void Gap() => writer.Write(notation == Notation.Latex ? "" : "\n");

    public string Print(RationalFunction value) =>
        notation == Notation.SymPy && value.IsConstant && value.Scale.Denominator.IsOne
            ? $"Integer({value})"
            : printer.Print(value);

    public void Define(Symbol symbol, RationalFunction value) => Define(symbol, Print(value));

    public void Define(Symbol symbol, string value)
    {
        Open(symbol);
        Write(value);
        Close();
    }

    public void DefineList(string name, IEnumerable<Symbol> items)
    {
        string list = string.Join(", ", items.Select(item => item.In(notation)));
        if (!IsForReading)
            Define(Symbol.Letter(name), notation == Notation.SymPy ? $"[{list}]" : $"{{{list}}}");
    }

    /// <summary>A sum of terms from <see cref="Term"/>, one to a line, written as they come.</summary>
    public void DefineSum(Symbol symbol, IEnumerable<string> terms)
    {
        Open(symbol);
        writer.Write(
            notation == Notation.SymPy ? "Add("
            : notation == Notation.Mathematica ? "("
            : ""
        );
        bool first = true;
        foreach (string term in terms)
        {
            bool negative = term[0] == '-' && notation != Notation.SymPy;
            writer.Write(
                notation == Notation.Latex && !first && term.Length > LongTerm ? "$\\newline\n$\\displaystyle {}" : ""
            );
            writer.Write(
                notation == Notation.SymPy ? (first ? "\n    " : ",\n    ")
                : first ? (negative ? "-" : "")
                : negative ? "\n    - "
                : "\n    + "
            );
            Write(term.AsSpan(negative ? 1 : 0));
            first = false;
        }

        writer.Write(IsForReading ? "" : ")");
        Close();
    }

    /// <summary>Thread-safe, so that long terms can be printed in parallel.</summary>
    public string Term(RationalFunction coefficient, string monomial)
    {
        string text = Print(coefficient);
        bool bareSum = coefficient is { Factors: [{ Exponent: 1, Base.TermCount: > 1 }], Scale.IsOne: true };
        return monomial.Length == 0 ? text
            : text is "1" or "-1" ? text[..^1] + monomial
            : string.Concat(
                bareSum ? $"({text})" : text,
                notation == Notation.Text ? " * "
                    : notation == Notation.Latex ? @"\,"
                    : "*",
                monomial
            );
    }

    /// <summary>Π p_(π_i).</summary>
    public string PowerSums(Partition partition) =>
        string.Join(
            printer.Times,
            partition
                .Parts.Reverse()
                .CountBy(part => part)
                .Select(power =>
                {
                    var text = new System.Text.StringBuilder(Symbol.Letter("p", power.Key).In(notation));
                    if (power.Value > 1)
                        printer.Power(text, power.Value);
                    return text.ToString();
                })
        );

    private void Open(Symbol symbol) =>
        writer.Write(
            $"{(notation == Notation.Latex ? @"\hangindent2em $\displaystyle " : "")}{symbol.In(notation)} = "
        );

    private void Close() =>
        writer.Write(
            notation switch
            {
                Notation.Latex => "$\n\n",
                Notation.Mathematica => ";\n",
                _ => "\n",
            }
        );

    // TeX reads a line at a time into a buffer of limited size.
    private void Write(ReadOnlySpan<char> text)
    {
        const int Width = 100;
        while (notation == Notation.Latex && text.Length > Width && text[Width..].IndexOf(' ') is >= 0 and var space)
        {
            writer.Write(text[..(Width + space)]);
            writer.Write('\n');
            text = text[(Width + space + 1)..];
        }

        writer.Write(text);
    }
}
