using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class ZonalCommand : Verb
{
    private readonly Argument<string?> partition;
    private readonly Option<int?> order;
    private readonly Option<string?> basis,
        matrix;
    private readonly InputOptions input;

    public ZonalCommand()
        : base(
            "zonal",
            "Derive one zonal polynomial or all of an order, or their exact values on a matrix.",
            "zonal 3,1 --basis monomial",
            Format.Symbolic
        )
    {
        partition = Operand<string?>("PARTITION", "The parts, such as 3,1.", ArgumentArity.ZeroOrOne);
        order = OrderOption(required: false);
        basis = Choice("--basis", "Power sums (the default) or monomial symmetric polynomials.", "power", "monomial");
        matrix = Text("--matrix", "FILE", "A symmetric matrix to evaluate on.");
        input = new InputOptions(this, Inputs.Tables);
    }

    protected override int Run(Call call)
    {
        var kappa = call.Get(partition) is { } text ? Partition.Parse(text) : null;
        int t = kappa?.Weight
            ?? call.Get(order)
            ?? throw new InputException("give a partition, such as 3,1, or an order with -t");
        if (t != (call.Get(order) ?? t))
            throw new InputException($"{kappa} is a partition of {t}, not of t = {call.Get(order)}");
        var chosen = call.Get(basis) == "monomial" ? SymmetricBasis.Monomial : SymmetricBasis.Power;
        IEnumerable<T> Map<T>(Func<ZonalPolynomial, T> map) =>
            kappa is null
                ? ZonalPolynomial.Map(t, int.MaxValue, map, call.WritingProgress(), call.Cancellation)
                : [map(ZonalPolynomial.Derive(kappa, call.Cancellation))];

        Rationals.Rational[]? powerSums = null;
        if (call.Get(matrix) is { } path)
        {
            var entries = ExactFile.ReadMatrix(call.Input(path), input.Read(call));
            powerSums = InputFile.Guard(InputFile.NameOf(path), () =>
                ZonalPolynomial.PowerSums(entries, Math.Clamp(t, 0, SymbolicLimits.ZonalOrder), call.Cancellation)
            );
        }

        Rationals.Rational Value(ZonalPolynomial zonal) =>
            ZonalPolynomial.Evaluate(zonal.Terms(SymmetricBasis.Power, call.Cancellation), powerSums!);
        if (call.Format != Format.Json)
        {
            var values = powerSums is null ? null : Map(zonal => (zonal.Partition, Value(zonal)));
            var polynomials = values is null ? Map(zonal => zonal) : [];
            call.WriteText(writer =>
            {
                if (values is null)
                    Export.Write(writer, polynomials, chosen, call.Format.Notation, call.Cancellation);
                else
                    Export.WriteValues(writer, values, call.Format.Notation);
            });
            return App.Done;
        }

        var results = Map(zonal =>
            (
                zonal.Partition,
                Terms: zonal
                    .Terms(chosen, call.Cancellation)
                    .Select(term => (term.Partition, ExpressionPrinter.Json(term.Coefficient)))
                    .ToList(),
                Value: powerSums is null ? null : Value(zonal).ToText()
            )
        );
        call.WriteJson(json =>
        {
            json.WriteNumber("order", t);
            json.WriteString("basis", chosen == SymmetricBasis.Power ? "power" : "monomial");
            if (kappa is not null && results.First().Value is { } only)
                json.WriteString("value", only);
            json.WriteObjects("polynomials", results, result =>
            {
                json.WriteIntegers("partition", result.Partition.Parts);
                if (result.Value is not null)
                    json.WriteString("value", result.Value);
                json.WriteTerms(result.Terms);
            });
        });
        return App.Done;
    }
}
