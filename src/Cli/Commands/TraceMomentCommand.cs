using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class TraceMomentCommand : Verb
{
    private readonly Option<int?> order,
        rank,
        dim;
    private readonly Option<string[]> matrices;
    private readonly Option<bool> mixed;
    private readonly Option<string?> route;
    private readonly InputOptions input;

    public TraceMomentCommand()
        : base(
            "trace-moment",
            "Derive E tr(PM)^t for a random projector P, or its exact value on matrices.",
            "trace-moment -t 3 -k 1 -d 2",
            Format.Symbolic
        )
    {
        order = OrderOption(required: false);
        (rank, dim) = GrassmannianOptions("; a symbol if left out");
        matrices = Texts("--matrix", "FILE", "A matrix to evaluate on; t of them give the mixed moment.");
        matrices.AllowMultipleArgumentsPerToken = true;
        mixed = Flag("--mixed", "Give the weight of one permutation of each cycle type.");
        route = Choice(
            "--route",
            "By permutation cycles (the default), or independently by zonal polynomials.",
            "cycles",
            "zonal"
        );
        input = new InputOptions(this, Inputs.Tables);
    }

    protected override int Run(Call call)
    {
        string[] paths = call.Get(matrices) ?? [];
        int t = paths.Length > 1 ? call.Get(order) ?? paths.Length : call.Require(order);
        TraceMoment.Require(t, call.Get(rank), call.Get(dim));
        if (paths.Length > 1 && (paths.Length != t || t > SymbolicLimits.MixedMatrices))
        {
            throw new InputException(
                $"order {t} takes one matrix or {t} of them, and at most {SymbolicLimits.MixedMatrices}; there are {paths.Length}"
            );
        }

        var given = Array.ConvertAll(paths, path => ExactFile.ReadMatrix(call.Input(path), input.Read(call)));
        int? d = call.Get(dim) ?? given.FirstOrDefault()?.GetLength(0);
        foreach (var (path, matrix) in paths.Select(InputFile.NameOf).Zip(given))
        {
            if (matrix.GetLength(0) != d || d < 2)
            {
                throw new InputException(
                    $"{path}: the matrix is {matrix.GetLength(0)} x {matrix.GetLength(0)}, but d {(d < 2 ? "must be 2 or more" : $"= {d}")}"
                );
            }

            if (SymmetricMatrix.FirstAsymmetry(matrix) is var (row, column))
            {
                call.Terminal.Note(
                    $"{path}: the matrix is not symmetric (row {row}, column {column}); its symmetric part is taken, since tr(PM) sees nothing else"
                );
            }
        }

        var progress = call.Terminal.Progress("deriving");
        var moment =
            call.Get(route) == "zonal"
                ? TraceMoment.DeriveByZonalPolynomials(t, call.Get(rank), d, progress, call.Cancellation)
                : TraceMoment.Derive(t, call.Get(rank), d, progress, call.Cancellation);
        var value = given switch
        {
            [] => null,
            [var only] => moment.Evaluate(only, call.Cancellation),
            _ => moment.EvaluateMixed(given, progress, call.Cancellation),
        };
        if (call.Format == Format.Json)
        {
            WriteJson(call, moment, call.Get(mixed), value);
        }
        else if (value is not null)
        {
            call.WriteText(writer =>
                Export.WriteValue(
                    writer,
                    $"{(given.Length > 1 ? "Mixed trace" : "Trace")} moment of order {t}{Export.Where(moment.Rank, d)}",
                    value,
                    call.Format.Notation
                )
            );
        }
        else if (call.Get(mixed))
        {
            call.WriteText(writer =>
                Export.WriteMixed(writer, moment, call.Format.Notation, call.WritingProgress(), call.Cancellation)
            );
        }
        else
        {
            call.WriteText(writer =>
                Export.Write(writer, moment, call.Format.Notation, call.WritingProgress(), call.Cancellation)
            );
        }

        return App.Done;
    }

    private static void WriteJson(Call call, TraceMoment moment, bool mixed, RationalFunction? value) =>
        call.WriteJson(json =>
        {
            json.WriteShape(moment.Order, moment.Rank, moment.Dim);
            json.WriteBoolean("mixed", mixed);
            if (value is not null)
                json.WriteString("value", value.ToString());
            json.WriteTerms(
                Cores.Stream(
                    moment.Partitions,
                    pi => (pi, ExpressionPrinter.Json(mixed ? moment.PermutationWeight(pi) : moment.Coefficient(pi))),
                    call.WritingProgress(),
                    call.Cancellation
                )
            );
            json.WriteString("bound", moment.Bound.ToString());
        });
}
