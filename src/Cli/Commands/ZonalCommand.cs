using System.CommandLine;
using Rationals;
using ZonalFusion.Formats;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

/// <summary>Throughout, a null partition κ stands for all partitions of the order t.</summary>
internal sealed class ZonalCommand : Verb
{
    private readonly Argument<string?> partition = NewOption.Operand<string?>(
        "PARTITION",
        "The parts, such as 3,1.",
        ArgumentArity.ZeroOrOne
    );
    private readonly Option<int?> order = SharedOptions.Order(required: false);
    private readonly Option<string?> basisChoice = NewOption.Choice(
        "--basis",
        "Power sums (the default) or monomial symmetric polynomials.",
        ["power", "monomial"]
    );
    private readonly Option<string?> matrixFile = NewOption.Text(
        "--matrix",
        "FILE",
        "A symmetric matrix to evaluate on."
    );
    private readonly TableOptions tableOptions = new();

    public ZonalCommand()
        : base(
            "zonal",
            "Derive one zonal polynomial or all of an order, or their exact values on a matrix.",
            example: "zonal 3,1 --basis monomial",
            OutputFormat.OfFormulas
        )
    {
        Arguments.Add(partition);
        Declare([order, basisChoice, matrixFile, .. tableOptions.All]);
    }

    protected override int Run(Invocation run)
    {
        var kappa = run.Get(partition) is { } text ? Partition.Parse(text) : null;
        int t = ReadOrder(run, kappa);
        var basis = run.Get(basisChoice) == "monomial" ? SymmetricBasis.Monomial : SymmetricBasis.Power;
        var matrix = run.Get(matrixFile) is { } path ? ReadMatrix(run, path) : null;
        if (run.Format == OutputFormat.Json)
            ShowJson(run, kappa, t, basis, matrix);
        else if (matrix is null)
            ShowPolynomials(run, kappa, t, basis);
        else
            ShowValues(run, kappa, t, matrix);
        return ExitCode.Done;
    }

    private static void ShowJson(Invocation run, Partition? kappa, int t, SymmetricBasis basis, Rational[,]? matrix)
    {
        var options = new ZonalJsonOptions { Basis = basis, Matrix = matrix };
        if (kappa is null)
            run.Write(stream => ExactJson.WriteZonalTable(stream, t, options, run.WritingProgress(), run.Cancellation));
        else
            run.Write(stream => ExactJson.WriteZonal(stream, kappa, options, run.Cancellation));
    }

    private static void ShowPolynomials(Invocation run, Partition? kappa, int t, SymmetricBasis basis)
    {
        var polynomials = kappa is null
            ? ZonalPolynomial.DeriveAll(t, run.WritingProgress(), run.Cancellation)
            : [ZonalPolynomial.Derive(kappa, run.Cancellation)];
        run.WriteText(writer => Export.Write(writer, polynomials, basis, run.Format.Notation, run.Cancellation));
    }

    private static void ShowValues(Invocation run, Partition? kappa, int t, Rational[,] matrix)
    {
        var values = kappa is null
            ? ZonalPolynomial.EvaluateAll(t, matrix, run.WritingProgress(), run.Cancellation)
            : [(kappa, ZonalPolynomial.Derive(kappa, run.Cancellation).Evaluate(matrix, run.Cancellation))];
        run.WriteText(writer => Export.WriteZonalValues(writer, values, run.Format.Notation));
    }

    private int ReadOrder(Invocation run, Partition? kappa)
    {
        int? given = run.Get(order);
        if (kappa is null)
            return given ?? throw new InputException("give a partition, such as 3,1, or an order with -t");
        if (given is not null && given != kappa.Weight)
            throw new InputException($"{kappa} is a partition of {kappa.Weight}, not of t = {given}");
        return kappa.Weight;
    }

    private Rational[,] ReadMatrix(Invocation run, string path)
    {
        var matrix = ExactFile.ReadMatrix(run.Input(path), tableOptions.Read(run));
        InputName.Blame(InputName.Of(path), () => ExactMatrix.RequireSymmetric(matrix));
        return matrix;
    }
}
