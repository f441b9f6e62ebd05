namespace ZonalFusion.Symbolic;

/// <summary>The ways to write a reconstruction formula.</summary>
internal static class ReconstructionSheet
{
    /// <summary>Above this order, coefficients in a symbol are too long to read.</summary>
    public const int HighestExpandedOrder = 6;

    public static void Write(Sheet sheet, Reconstruction formula)
    {
        Begin(sheet, formula.Order, formula.Rank, formula.Dim, formula.Domain, []);
        Symbol[] names = [.. formula.Coefficients.Select((_, i) => Symbol.Letter(Letter(formula.Domain), i))];
        Identity(sheet, formula.Order, formula.Domain);
        foreach (var (name, value) in names.Zip(Cores.Stream(formula.Coefficients, sheet.Print)))
            sheet.Define(name, value);
        sheet.DefineList("coefficients", names);
        End(sheet, formula.Order, formula.A, formula.B);
    }

    /// <summary>The coefficients as short sums over the e(m,l), which are cheap to derive. For text and LaTeX.</summary>
    public static void WriteShort(
        Sheet sheet,
        int t,
        int? rank,
        int? dim,
        Domain domain,
        CancellationToken cancellationToken
    )
    {
        Reconstruction.Require(t, rank, dim);
        Begin(sheet, t, rank, dim, domain, []);
        sheet.Say(
            domain == Domain.Euclidean
                ? $"<x,y>^{t} = sum_(i=0..{t / 2}) a_i |y|^(2i) E <Px,y>^({t}-2i) |Px|^(2i)\n\n"
                    + $"a_i = {t}!/(4^i i! ({t}-2i)!) * sum_(l=0..i) (-1)^(i-l) C(i,l) / (e({t}-2l,l) * prod_(r=0..i, r != l) (d/2 + {t - 1} - l - r))\n"
                : $"<x,y>^{t} = sum_(i=0..{t / 2}) s_i |y|^(2i) E <Px,y>^({t}-2i)\n\n"
                    + $"s_0 = 1/e({t},0),  s_i = -sum_(j<i) s_j b_(i-j)({t}-2j) / e({t}-2i,0)\n"
                    + "b_i(m) = sum_(j>=i) (-1)^(j-i) C(j,i) C(m,2j) (1/2)_j (k/2)_(m-j) ((d-k)/2)_j / (((d-1)/2)_j (d/2)_m)\n",
            domain == Domain.Euclidean
                ? $@"\[\langle x,y\rangle^{{{t}}} = \sum_{{i=0}}^{{{t / 2}}} a_i \|y\|^{{2i}}\, \mathrm{{E}} \langle Px,y\rangle^{{{t}-2i}} \|Px\|^{{2i}}\]"
                    + "\n"
                    + $@"\[a_i = \frac{{{t}!}}{{4^i\, i!\, ({t}-2i)!}} \sum_{{l=0}}^{{i}} \frac{{(-1)^{{i-l}} \binom{{i}}{{l}}}}{{e_{{{t}-2l,l}} \prod_{{r \le i,\, r \ne l}} (d/2 + {t - 1} - l - r)}}\]"
                : $@"\[\langle x,y\rangle^{{{t}}} = \sum_{{i=0}}^{{{t / 2}}} s_i \|y\|^{{2i}}\, \mathrm{{E}} \langle Px,y\rangle^{{{t}-2i}}, \qquad s_0 = \frac{{1}}{{e_{{{t},0}}}}, \qquad s_i = -\sum_{{j<i}} \frac{{s_j\, b_{{i-j}}({t}-2j)}}{{e_{{{t}-2i,0}}}}\]"
                    + "\n"
                    + @"\[b_i(m) = \sum_{j \ge i} (-1)^{j-i} \binom{j}{i} \binom{m}{2j} \frac{(1/2)_j\, (k/2)_{m-j}\, ((d-k)/2)_j}{((d-1)/2)_j\, (d/2)_m}\]"
        );
        (int M, int L)[] indices =
        [
            .. Enumerable.Range(0, (t / 2) + 1).Select(l => (t - (2 * l), domain == Domain.Euclidean ? l : 0)),
        ];
        var eigenvalues = Cores
            .Stream(indices, index => PairMoments.Eigenvalue(index.M, index.L, rank, dim), null, cancellationToken)
            .ToList();
        foreach (var ((m, l), eigenvalue) in indices.Zip(eigenvalues))
            sheet.Define(Symbol.Letter("e", m, l), eigenvalue);
        End(sheet, t, 1 / eigenvalues[0], Reconstruction.ConstantB(t, rank, dim));
    }

    public static void WriteMonomial(
        Sheet sheet,
        Reconstruction formula,
        IReadOnlyList<int> exponents,
        IReadOnlyList<MonomialTerm> terms
    )
    {
        static Symbol Average(MonomialTerm term) => Symbol.Letter("S", [.. term.Exponents, term.NormPower]);
        bool latex = sheet.Notation == Notation.Latex;
        string Product(string vector, IReadOnlyList<int> powers, int norm) =>
            string.Join(
                    ' ',
                    powers
                        .Index()
                        .Where(entry => entry.Item > 0)
                        .Select(entry =>
                            Raised(
                                latex ? $"{vector}_{{{entry.Index + 1}}}" : $"{vector}{entry.Index + 1}",
                                entry.Item,
                                latex
                            )
                        )
                        .Append(Raised(latex ? $@"\|{vector}\|" : $"|{vector}|", norm, latex))
                )
                .Trim();
        string Mean(string product) =>
            product.Length == 0 ? ""
            : latex ? $@"\overline{{{product}}}"
            : $"avg[{product}]";

        Begin(sheet, formula.Order, formula.Rank, formula.Dim, formula.Domain, terms.Select(Average));
        sheet.Say(
            sheet.IsForReading
                ? "avg[f] = sum_j w_j E f(Y) with Y = P_j X, over the sensors of a cubature"
                : "S with the subscripts b1, b2, ..., n is sum_j w_j E Y1^b1 Y2^b2 ... |Y|^n with Y = P_j X, over the sensors of a cubature",
            @"$\overline{f} = \sum_j \omega_j\, \mathrm{E} f(Y)$ with $Y = P_j X$, over the sensors of a cubature."
        );
        sheet.Gap();
        string moment = Product("X", exponents, 0);
        sheet.DefineSum(
            new(sheet.IsForReading ? "E " + moment : "moment", $@"\mathrm{{E}}\, {moment}", "moment"),
            terms.Select(term =>
                sheet.Term(
                    term.Coefficient,
                    sheet.IsForReading
                        ? Mean(Product("Y", term.Exponents, term.NormPower))
                        : Average(term).In(sheet.Notation)
                )
            )
        );
        sheet.End();
    }

    private static string Letter(Domain domain) => domain == Domain.Sphere ? "s" : "a";

    private static string Raised(string value, int exponent, bool latex) =>
        exponent switch
        {
            0 => "",
            1 => value,
            _ => latex ? $"{value}^{{{exponent}}}" : $"{value}^{exponent}",
        };

    private static void Begin(Sheet sheet, int order, int? rank, int? dim, Domain domain, IEnumerable<Symbol> variables)
    {
        sheet.Begin(
            $"Reconstruction of order {order} {(domain == Domain.Sphere ? "on the unit sphere" : "in euclidean space")}{Export.Where(rank, dim)}",
            variables
        );
        sheet.Gap();
    }

    private static void Identity(Sheet sheet, int t, Domain domain)
    {
        string Line(bool latex)
        {
            string Bracket(string x) => latex ? $@"\langle {x},y\rangle" : $"<{x},y>";
            string Norm(string x) => latex ? $@"\|{x}\|" : $"|{x}|";
            var terms = Enumerable
                .Range(0, (t / 2) + 1)
                .Select(i =>
                {
                    string mean =
                        $"{Raised(Bracket("Px"), t - (2 * i), latex)} {Raised(Norm("Px"), domain == Domain.Sphere ? 0 : 2 * i, latex)}".Trim();
                    string[] factors =
                    [
                        latex ? $"{Letter(domain)}_{{{i}}}" : $"{Letter(domain)}_{i}",
                        Raised(Norm("y"), 2 * i, latex),
                        mean.Length == 0 ? "" : (latex ? @"\,\mathrm{E} " : "E ") + mean,
                    ];
                    return string.Join(' ', factors.Where(factor => factor.Length > 0));
                });
            return $"{Raised(Bracket("x"), t, latex)} = {string.Join(t > 5 ? "\n    + " : " + ", terms)}";
        }

        sheet.Say(Line(false), $@"\hangindent2em ${Line(true)}$");
        sheet.Gap();
    }

    private static void End(Sheet sheet, int order, RationalFunction a, RationalFunction? b)
    {
        int[] subscript = sheet.IsForReading ? [order] : [];
        sheet.Gap();
        sheet.Define(Symbol.Letter("A", subscript), a);
        if (b is not null)
            sheet.Define(Symbol.Letter("B", subscript), b);
        sheet.End();
    }
}
