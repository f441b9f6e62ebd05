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

    /// <summary>
    /// The reconstruction formula with its coefficients as short sums over the eigenvalues e(m,l). It is far shorter
    /// and quicker to derive than the coefficients in lowest terms. It is for reading, so only in text or LaTeX.
    /// </summary>
    /// <exception cref="InputException">An argument is out of range, or the notation is that of a script.</exception>
    public static void WriteShortReconstruction(
        TextWriter writer,
        int order,
        int? rank = null,
        int? dim = null,
        Domain domain = Domain.Euclidean,
        Notation notation = Notation.Text,
        CancellationToken cancellationToken = default
    )
    {
        var sheet = new Sheet(writer, notation);
        if (!sheet.IsForReading)
            throw new InputException("the short form of a reconstruction is written only as text or LaTeX");
        ReconstructionSheet.WriteShort(sheet, order, rank, dim, domain, cancellationToken);
    }

    /// <summary>The formula for one moment, from the terms that <see cref="Reconstruction.ForMonomial"/> gave.</summary>
    public static void WriteMonomial(
        TextWriter writer,
        Reconstruction formula,
        IReadOnlyList<int> exponents,
        IReadOnlyList<MonomialTerm> terms,
        Notation notation = Notation.Text
    ) => ReconstructionSheet.WriteMonomial(new Sheet(writer, notation), formula, exponents, terms);

    /// <summary>A kernel, its lower bound and the dimension of the space that it spans.</summary>
    public static void WriteKernel(TextWriter writer, Kernel kernel, Notation notation = Notation.Text)
    {
        var space = kernel.Space;
        var sheet = new Sheet(writer, notation);
        sheet.Begin(
            $"Kernel of the {space.Name} space of order {space.Order}{Where(space.Rank, space.Dim)}",
            PowerSums(space.Order)
        );
        sheet.Say("with p_j = tr((PQ)^j)", @"with $p_j = \operatorname{tr} (PQ)^j$.");
        sheet.Gap();
        sheet.DefineSum(
            new("K", "K", "kernel"),
            kernel.Terms.Select(term => sheet.Term(term.Coefficient, sheet.PowerSums(term.Partition)))
        );
        sheet.Define(new("bound", @"\lambda", "bound"), kernel.LowerBound);
        sheet.Define(new("dimension", @"\dim", "dimension"), space.Dimension());
        sheet.End();
    }

    /// <summary>A value that <see cref="TraceMoment.Evaluate"/> gave.</summary>
    public static void WriteTraceValue(
        TextWriter writer,
        TraceMoment moment,
        RationalFunction value,
        Notation notation = Notation.Text
    ) => WriteValue(writer, $"Trace moment of order {moment.Order}{Where(moment.Rank, moment.Dim)}", value, notation);

    /// <summary>A value that <see cref="TraceMoment.EvaluateMixed"/> gave.</summary>
    public static void WriteMixedValue(
        TextWriter writer,
        TraceMoment moment,
        RationalFunction value,
        Notation notation = Notation.Text
    ) =>
        WriteValue(
            writer,
            $"Mixed trace moment of order {moment.Order}{Where(moment.Rank, moment.Dim)}",
            value,
            notation
        );

    /// <summary>The values of zonal polynomials on one matrix.</summary>
    public static void WriteZonalValues(
        TextWriter writer,
        IEnumerable<(Partition Partition, Rational Value)> values,
        Notation notation = Notation.Text
    ) => WriteValues(writer, values, notation);

    /// <summary>The mixed moment E Π tr(P M_i), as the weight of one permutation of each cycle type.</summary>
    public static void WriteMixed(
        TextWriter writer,
        TraceMoment moment,
        Notation notation = Notation.Text,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default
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
