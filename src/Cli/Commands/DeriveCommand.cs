using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class DeriveCommand : Verb
{
    private const int MostExpandedTerms = 2000;
    private readonly Option<int?> order,
        rank,
        dim;
    private readonly Option<string?> domain,
        monomial;
    private readonly Option<bool> expand;

    public DeriveCommand()
        : base(
            "derive",
            "Derive the exact formula that recovers the moments of an order.",
            "derive -t 4 -k 2",
            Format.Symbolic
        )
    {
        order = OrderOption(required: false);
        (rank, dim) = GrassmannianOptions("; a symbol if left out");
        domain = DomainOption();
        monomial = Text("--monomial", "2,1,1", "Give the formula for the one moment with these exponents.");
        expand = Flag(
            "--expand",
            "Write long coefficients out in full; with --monomial and -d, multiply out the norms however many terms that gives."
        );
    }

    protected override int Run(Call call)
    {
        int[]? exponents = call.Get(monomial) is { } text ? Partition.ParseCounts(text, "monomial") : null;
        int t = exponents is null
            ? call.Require(order)
            : call.Get(order) ?? (int)Math.Min(int.MaxValue, exponents.Sum(exponent => (long)exponent));
        var (k, d, where, notation) = (call.Get(rank), call.Get(dim), call.Domain(domain), call.Format.Notation);
        Reconstruction.Require(t, k, d);
        if (
            exponents is null
            && !call.Get(expand)
            && t > ReconstructionSheet.HighestExpandedOrder
            && (k is null || d is null)
            && (call.Format == Format.Text || call.Format == Format.Latex)
        )
        {
            call.WriteText(writer =>
                ReconstructionSheet.WriteShort(new Sheet(writer, notation), t, k, d, where, call.Cancellation)
            );
            call.Terminal.Note("--expand writes each coefficient out as one fraction");
            return App.Done;
        }

        var formula = Reconstruction.Derive(t, k, d, where, call.Terminal.Progress("deriving"), call.Cancellation);
        bool multiplyOut =
            call.Get(expand)
            || (
                d is { } size
                && Numeric.PackedLayout.Count(Math.Min(size, NumericLimits.Dimension), t / 2) <= MostExpandedTerms
                && size <= 100
            );
        var terms = exponents is null ? null : formula.ForMonomial(exponents, multiplyOut);
        if (call.Format == Format.Json)
        {
            WriteJson(call, formula, exponents, terms);
        }
        else if (terms is null)
        {
            call.WriteText(writer => Export.Write(writer, formula, notation));
        }
        else
        {
            call.WriteText(writer =>
                ReconstructionSheet.WriteMonomial(new Sheet(writer, notation), formula, exponents!, terms)
            );
        }

        return App.Done;
    }

    private static void WriteJson(
        Call call,
        Reconstruction formula,
        int[]? exponents,
        IReadOnlyList<MonomialTerm>? terms
    ) =>
        call.WriteJson(json =>
        {
            json.WriteShape(formula.Order, formula.Rank, formula.Dim);
            json.WriteString("domain", formula.Domain == Domain.Sphere ? "sphere" : "euclidean");
            json.WriteStrings(
                "coefficients",
                Cores.Stream(formula.Coefficients, value => value.ToString(), null, call.Cancellation)
            );
            json.WriteString("A", formula.A.ToString());
            if (formula.B is { } b)
                json.WriteString("B", b.ToString());
            if (terms is null)
                return;
            json.WriteIntegers("monomial", exponents!);
            json.WriteObjects("terms", terms, term =>
            {
                json.WriteIntegers("exponents", term.Exponents);
                json.WriteNumber("normPower", term.NormPower);
                json.WriteString("coefficient", term.Coefficient.ToString());
            });
        });
}
