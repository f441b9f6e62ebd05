namespace ZonalFusion.Symbolic;

/// <summary>Writes a trace moment, its mixed form, or a value of either.</summary>
internal static class TraceMomentWriter
{
    public static void Write(
        Sheet sheet,
        TraceMoment moment,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        sheet.Begin(Title(moment, mixed: false), Symbol.PowerSums(moment.Order));
        sheet.Say(
            $"mu = E tr(PM)^{moment.Order}, with p_j = tr(M^j)",
            $@"$\mu = \mathrm{{E}}\operatorname{{tr}}(PM)^{{{moment.Order}}}$, with $p_j = \operatorname{{tr}} M^j$."
        );
        sheet.Gap();

        string Term(Partition pi) => sheet.Term(moment.Coefficient(pi), sheet.PowerSumProduct(pi));
        var terms = Cores.Stream(moment.Partitions, Term, progress, cancellationToken);
        sheet.DefineSum(new Symbol("mu", @"\mu", "mu"), terms);
        sheet.Gap();
        sheet.Define(new Symbol("lambda", @"\lambda", "lambda", moment.Order), moment.Bound);
        sheet.End();
    }

    public static void WriteMixed(
        Sheet sheet,
        TraceMoment moment,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        sheet.Begin(Title(moment, mixed: true), variables: []);
        sheet.Say(
            "E prod_i tr(P M_i) = sum over permutations s of alpha(cycle type of s)"
                + " * prod over cycles c of s of tr(M_c)",
            @"$\displaystyle \mathrm{E}\prod_i \operatorname{tr}(PM_i) = "
                + @"\sum_{s \in S_t} \alpha_{\text{type of } s} \prod_{c \in s} \operatorname{tr} M_c$"
        );
        sheet.Gap();

        string Weight(Partition pi) => sheet.Print(moment.PermutationWeight(pi));
        var weights = Cores.Stream(moment.Partitions, Weight, progress, cancellationToken);
        var alpha = new Symbol("alpha", @"\alpha", "alpha");
        foreach (var (pi, weight) in moment.Partitions.Zip(weights))
            sheet.Define(alpha.Of(pi), weight);
        sheet.End();
    }

    public static void WriteValue(Sheet sheet, TraceMoment moment, RationalFunction value, bool mixed)
    {
        sheet.Begin(Title(moment, mixed), variables: []);
        sheet.Define(new Symbol("value", @"\text{value}", "value"), value);
        sheet.End();
    }

    private static string Title(TraceMoment moment, bool mixed)
    {
        string kind = mixed ? "Mixed trace moment" : "Trace moment";
        return Sheet.Title($"{kind} of order {moment.Order}", moment.Rank, moment.Dim);
    }
}
