using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Formats.PlainText;

namespace ZonalFusion.Formats;

/// <summary>The rows of figures that the terminal and the HTML reports share.</summary>
internal static class Summaries
{
    /// <summary>Mardia's measures take d⁴ operations.</summary>
    public const int MardiaDimension = 200;

    public static string Title(Moments moments) =>
        $"Moments up to order {moments.Order} of {moments.Dim} coordinate{(moments.Dim == 1 ? "" : "s")}{(moments.Count is { } count ? $", from {count} samples" : "")}";

    public static string Title(SensorSet sensors) =>
        $"{sensors.Count} sensor{(sensors.Count == 1 ? "" : "s")} of rank {sensors.Rank} in dimension {sensors.Dim}";

    public static string Name(FusionSolver solver) =>
        solver switch
        {
            FusionSolver.Formula => "formula",
            FusionSolver.ConjugateGradients => "conjugate-gradients",
            _ => "direct",
        };

    public static IEnumerable<string[]> Coordinates(Moments moments)
    {
        int columns = 1 + Math.Min(4, moments.Order);
        yield return new[] { "coordinate", "mean", "variance", "skewness", "kurtosis" }[..columns];
        Func<int, double>[] figures =
        [
            i => moments.Mean[i],
            i => moments.Central(2)[i, i],
            moments.Skewness,
            moments.Kurtosis,
        ];
        var noisy = Enumerable
            .Range(1, columns - 1)
            .Select(order => moments.NoisyCoordinates(order).ToHashSet())
            .ToList();
        for (int i = 0; i < moments.Dim; i++)
        {
            yield return
            [
                moments.NameOf(i),
                .. noisy.Select((set, order) => Figure(figures[order](i)) + (set.Contains(i) ? " (noise)" : "")),
            ];
        }
    }

    public static IEnumerable<string[]> Mardia(Moments moments)
    {
        string Marked(double value, int order) =>
            Figure(value) + (moments.NoisyCoordinates(order).Count > 0 ? " (noise)" : "");
        if (moments.Order >= 3 && moments.Dim <= MardiaDimension)
            yield return ["Mardia's skewness", $"{Marked(moments.MardiaSkewness(), 3)} (Gaussian: 0)"];
        if (moments.Order >= 4 && moments.Dim <= MardiaDimension)
        {
            yield return
            [
                "Mardia's kurtosis",
                $"{Marked(moments.MardiaKurtosis(), 4)} (Gaussian: {moments.Dim * (moments.Dim + 2)})",
            ];
        }
    }

    public static IEnumerable<string[]> Fusion(FusionResult result, SensorSet sensors)
    {
        yield return ["fused from", Title(sensors)];
        yield return
        [
            "method",
            Name(result.Solver)
                + (
                    result.Iterations > 0
                        ? $", {result.Iterations} step(s){(result.Solver == FusionSolver.Formula ? " of refinement" : "")}"
                        : ""
                ),
        ];
        if (result.Residual is { } residual)
            yield return ["residual", Small(residual)];
        if (result.NoiseAmplification is { } amplification)
            yield return ["noise amplification", $"up to {amplification:g3} times"];
        if (result.ErrorBound is { } bound)
            yield return [result.ErrorBoundIsEstimate ? "estimated error bound" : "error bound", Small(bound)];
        if (result.Outliers.Count > 0)
            yield return ["sensors that disagree", SensorSet.Names(result.Outliers)];
    }

    public static IEnumerable<string[]> Check(CubatureReport report, CubatureSpace space)
    {
        int order = report.Epsilons.Count;
        yield return ["epsilon", $"{report.Epsilon:0.00e0} at order {order}, in the {space} space"];
        yield return ["lower bound", report.LowerBound.ToText()];
        yield return
        [
            "cubature",
            report.IsCubature ? $"yes, of order {order}"
            : report.CubatureOrder > 0 ? $"no; only up to order {report.CubatureOrder}"
            : "no",
        ];
        yield return
        [
            "determined",
            report.Determination.IsDetermined
                ? $"yes; noise is amplified up to {report.Determination.NoiseAmplification:g3} times"
                : $"no: {report.Determination}",
        ];
        yield return ["error bound", $"{Small(report.ErrorBound)}, on the closed formula's relative error"];
        if (report.LooksRounded)
        {
            yield return
            [
                "hint",
                "this looks like a rounded cubature; 'design --from FILE --polish' moves it to full precision",
            ];
        }
    }

    public static string Tally(IReadOnlyList<Verdict> verdicts) =>
        $"{verdicts.Count} claim{(verdicts.Count == 1 ? "" : "s")}: {verdicts.Count(verdict => verdict.Holds)} proved, {verdicts.Count(verdict => !verdict.Holds)} refuted";

    /// <summary>Why a claim holds although its sides differ as formulas.</summary>
    public static string? Remark(Verdict verdict) =>
        verdict.Holds && verdict.Stated != verdict.Derived
            ? "the two formulas differ, but agree for every k from 1 to d - 1"
            : null;
}
