namespace ZonalFusion.Symbolic;

/// <summary>Writes the formula for one moment. People get the averages spelt out, and a script a symbol each.</summary>
internal static class MonomialWriter
{
    public static void Write(
        Sheet sheet,
        Reconstruction formula,
        IReadOnlyList<int> exponents,
        IReadOnlyList<MonomialTerm> terms
    )
    {
        string title = ReconstructionWriter.Title(formula.Order, formula.Rank, formula.Dim, formula.Domain);
        sheet.Begin(title, terms.Select(SymbolOf));
        sheet.Gap();
        if (sheet.IsForReading)
            WriteForReading(sheet, exponents, terms);
        else
            WriteForScript(sheet, terms);
        sheet.End();
    }

    private static void WriteForReading(Sheet sheet, IReadOnlyList<int> exponents, IReadOnlyList<MonomialTerm> terms)
    {
        sheet.Say(
            "avg[f] = sum_j w_j E f(Y) with Y = P_j X, over the sensors of a cubature",
            @"$\overline{f} = \sum_j \omega_j\, \mathrm{E} f(Y)$ with $Y = P_j X$, over the sensors of a cubature."
        );
        sheet.Gap();

        var math = sheet.Notation == Notation.Latex ? ReadableMath.Latex : ReadableMath.Text;
        string Term(MonomialTerm term) =>
            sheet.Term(term.Coefficient, math.Average(Monomial(math, "Y", term.Exponents, term.NormPower)));
        string moment = Monomial(math, "X", exponents, normPower: 0);
        sheet.DefineSum(new Symbol($"E {moment}", $@"\mathrm{{E}}\, {moment}", "moment"), terms.Select(Term));
    }

    private static void WriteForScript(Sheet sheet, IReadOnlyList<MonomialTerm> terms)
    {
        const string Legend =
            "S with the subscripts b1, b2, ..., n is sum_j w_j E Y1^b1 Y2^b2 ... |Y|^n with Y = P_j X, "
            + "over the sensors of a cubature";
        sheet.Say(Legend, Legend);
        sheet.Gap();

        string Term(MonomialTerm term) => sheet.Term(term.Coefficient, SymbolOf(term).In(sheet.Notation));
        sheet.DefineSum(Symbol.Letter("moment"), terms.Select(Term));
    }

    private static Symbol SymbolOf(MonomialTerm term) => Symbol.Letter("S", [.. term.Exponents, term.NormPower]);

    private static string Monomial(ReadableMath math, string vector, IReadOnlyList<int> exponents, int normPower)
    {
        List<string> factors = [];
        for (int i = 0; i < exponents.Count; i++)
        {
            if (exponents[i] > 0)
                factors.Add(math.Power(math.Coordinate(vector, i + 1), exponents[i]));
        }

        factors.Add(math.Power(math.Norm(vector), normPower));
        return ReadableMath.Product(factors);
    }
}
