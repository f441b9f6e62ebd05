using System.CommandLine;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class KernelCommand : Verb
{
    private readonly Option<int?> order,
        rank,
        dim;
    private readonly SpaceOptions space;

    public KernelCommand()
        : base(
            "kernel",
            "Derive the kernel of a cubature space, its lower bound and its dimension.",
            "kernel -t 2 -k 2 -d 5 --space paper",
            Format.Symbolic
        )
    {
        order = OrderOption();
        (rank, dim) = GrassmannianOptions("");
        space = new SpaceOptions(this);
    }

    protected override int Run(Call call)
    {
        var (t, k, d, chosen) = (call.Require(order), call.Require(rank), call.Require(dim), space.Read(call));
        var kernel = chosen.GetKernel(t, k, d, call.Cancellation);
        var dimension = PolynomialSpace.Dimension(t, k, d, chosen.MatrixRank);
        if (call.Format == Format.Json)
        {
            call.WriteJson(json =>
            {
                json.WriteShape(t, k, d);
                json.WriteString("space", chosen.ToString());
                json.WriteString("dimension", $"{dimension}");
                json.WriteString("lowerBound", kernel.LowerBound.ToText());
                json.WriteTerms(
                    kernel.Terms.Select(term => (term.Partition, ExpressionPrinter.Json(term.Coefficient)))
                );
            });
            return App.Done;
        }

        call.WriteText(writer =>
        {
            var sheet = new Sheet(writer, call.Format.Notation);
            sheet.Begin(
                $"Kernel of the {chosen} space of order {t}{Export.Where(k, d)}",
                Enumerable.Range(1, t).Select(j => Symbolic.Symbol.Letter("p", j))
            );
            sheet.Say("with p_j = tr((PQ)^j)", @"with $p_j = \operatorname{tr} (PQ)^j$.");
            sheet.Gap();
            sheet.DefineSum(
                new("K", "K", "kernel"),
                kernel.Terms.Select(term => sheet.Term(term.Coefficient, sheet.PowerSums(term.Partition)))
            );
            sheet.Define(new("bound", @"\lambda", "bound"), kernel.LowerBound);
            sheet.Define(new("dimension", @"\dim", "dimension"), dimension);
            sheet.End();
        });
        return App.Done;
    }
}
