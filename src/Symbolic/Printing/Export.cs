using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Writes results as plain text, as a LaTeX document, or as a script for SymPy or Mathematica. Long results are streamed.</summary>
public static class Export
{
    /// <summary>The reconstruction formula with every coefficient in lowest terms, and A_t and B_t.</summary>
    public static void Write(TextWriter writer, Reconstruction formula, Notation notation = Notation.Text) =>
        ReconstructionSheet.Write(new Sheet(writer, notation), formula);

    /// <summary>μ^t in the power sums p_j = tr M^j, and λ_t.</summary>
    public static void Write(
        TextWriter writer,
        TraceMoment moment,
        Notation notation = Notation.Text,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var sheet = new Sheet(writer, notation);
        sheet.Begin($"Trace moment of order {moment.Order}{Where(moment.Rank, moment.Dim)}", PowerSums(moment.Order));
        sheet.Say(
            $"mu = E tr(PM)^{moment.Order}, with p_j = tr(M^j)",
            $@"$\mu = \mathrm{{E}}\operatorname{{tr}}(PM)^{{{moment.Order}}}$, with $p_j = \operatorname{{tr}} M^j$."
        );
        sheet.Gap();
        sheet.DefineSum(
            new("mu", @"\mu", "mu"),
            Cores.Stream(
                moment.Partitions,
                pi => sheet.Term(moment.Coefficient(pi), sheet.PowerSums(pi)),
                progress,
                cancellationToken
            )
        );
        sheet.Gap();
        sheet.Define(new("lambda", @"\lambda", "lambda", moment.Order), moment.Bound);
        sheet.End();
    }

    /// <summary>Zonal polynomials in a basis.</summary>
    public static void Write(
        TextWriter writer,
        IEnumerable<ZonalPolynomial> polynomials,
        SymmetricBasis basis = SymmetricBasis.Power,
        Notation notation = Notation.Text,
        CancellationToken cancellationToken = default
    )
    {
        var sheet = new Sheet(writer, notation);
        var all = polynomials.ToList();
        static Symbol Monomial(Partition lambda) => Symbol.Letter("m", [.. lambda.Parts]);
        sheet.Begin(
            "Zonal polynomials",
            basis == SymmetricBasis.Power
                ? PowerSums(all.Select(zonal => zonal.Partition.Weight).DefaultIfEmpty().Max())
                : all.Select(zonal => zonal.Partition.Weight)
                    .Where(weight => weight > 0)
                    .Distinct()
                    .SelectMany(weight => Partition.All(weight))
                    .Select(Monomial)
        );
        if (basis == SymmetricBasis.Power)
        {
            sheet.Say("in the power sums p_j = tr(M^j)", @"in the power sums $p_j = \operatorname{tr} M^j$.");
        }
        else
        {
            sheet.Say(
                "in the monomial symmetric polynomials m of the eigenvalues",
                "in the monomial symmetric polynomials $m$ of the eigenvalues."
            );
        }

        string[] Terms(ZonalPolynomial zonal) =>
            [
                .. zonal
                    .Terms(basis, cancellationToken)
                    .Select(term =>
                        sheet.Term(
                            term.Coefficient,
                            basis == SymmetricBasis.Power || term.Partition.Length == 0
                                ? sheet.PowerSums(term.Partition)
                                : Monomial(term.Partition).In(notation)
                        )
                    ),
            ];
        foreach (var (zonal, terms) in all.Zip(Cores.Stream(all, Terms, null, cancellationToken)))
        {
            sheet.Gap();
            sheet.DefineSum(Zonal(zonal.Partition), terms);
        }

        sheet.End();
    }

    /// <summary>The weight of one permutation of each cycle type.</summary>
    internal static void WriteMixed(
        TextWriter writer,
        TraceMoment moment,
        Notation notation,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var sheet = new Sheet(writer, notation);
        sheet.Begin($"Mixed trace moment of order {moment.Order}{Where(moment.Rank, moment.Dim)}", []);
        sheet.Say(
            "E prod_i tr(P M_i) = sum over permutations s of alpha(cycle type of s) * prod over cycles c of s of tr(M_c)",
            @"$\displaystyle \mathrm{E}\prod_i \operatorname{tr}(PM_i) = \sum_{s \in S_t} \alpha_{\text{type of } s} \prod_{c \in s} \operatorname{tr} M_c$"
        );
        sheet.Gap();
        foreach (
            var (pi, weight) in moment.Partitions.Zip(
                Cores.Stream(
                    moment.Partitions,
                    pi => sheet.Print(moment.PermutationWeight(pi)),
                    progress,
                    cancellationToken
                )
            )
        )
        {
            sheet.Define(new("alpha", @"\alpha", "alpha", [.. pi.Parts]), weight);
        }

        sheet.End();
    }

    internal static void WriteValue(TextWriter writer, string title, RationalFunction value, Notation notation) =>
        WriteValues(writer, title, [(new Symbol("value", @"\text{value}", "value"), value)], notation);

    internal static void WriteValues(
        TextWriter writer,
        IEnumerable<(Partition Kappa, Rational Value)> values,
        Notation notation
    ) =>
        WriteValues(
            writer,
            "Zonal polynomials on the matrix",
            values.Select(entry => (Zonal(entry.Kappa), (RationalFunction)entry.Value)),
            notation
        );

    internal static string Where(int? rank, int? dim) =>
        string.Concat(rank is null ? "" : $", k = {rank}", dim is null ? "" : $", d = {dim}");

    private static void WriteValues(
        TextWriter writer,
        string title,
        IEnumerable<(Symbol Name, RationalFunction Value)> values,
        Notation notation
    )
    {
        var sheet = new Sheet(writer, notation);
        sheet.Begin(title, []);
        foreach (var (name, value) in values)
            sheet.Define(name, value);
        sheet.End();
    }

    private static Symbol Zonal(Partition kappa) => new("C", "C", "zonal", kappa.Length == 0 ? [0] : [.. kappa.Parts]);

    private static IEnumerable<Symbol> PowerSums(int order) =>
        Enumerable.Range(1, order).Select(j => Symbol.Letter("p", j));
}
