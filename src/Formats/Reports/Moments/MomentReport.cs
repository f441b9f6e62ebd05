using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>
/// Moments with their statistics and warnings, how they were fused, and the figures that were asked for.
/// </summary>
public sealed class MomentReport
{
    /// <summary>Mardia's measures take d⁴ operations, so a report leaves them out above this dimension.</summary>
    private const int HighestMardiaDimension = 200;

    private MomentReport(Moments moments, FusionResult? fusion, MomentReportOptions options)
    {
        Moments = moments;
        Fusion = fusion;
        Options = options;
        foreach (var exponents in options.Exponents)
            Selected.Add(new SelectedMoment(moments, [.. exponents]));
        foreach (var direction in options.Directions)
            Along.Add(new DirectionalMoments(moments, [.. direction]));
        Warnings = [.. CollectWarnings()];
    }

    /// <summary>The moments.</summary>
    public Moments Moments { get; }

    /// <summary>What was asked for.</summary>
    public MomentReportOptions Options { get; }

    /// <summary>What qualifies the figures. JSON and HTML hold these; beside the text they are yours to show.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Null for moments that were computed directly or read from a file.</summary>
    internal FusionResult? Fusion { get; }

    internal List<SelectedMoment> Selected { get; } = [];

    internal List<DirectionalMoments> Along { get; } = [];

    internal bool AffordsMardia => Moments.Dim <= HighestMardiaDimension;

    /// <summary>Reports on moments, wherever they came from.</summary>
    /// <exception cref="InputException">
    /// A figure that is asked for does not fit the moments' order or dimension.
    /// </exception>
    public static MomentReport OfMoments(Moments moments, MomentReportOptions? options = null) =>
        new(moments, fusion: null, options ?? new MomentReportOptions());

    /// <summary>Reports on fused moments, with the method, the residuals and the sensors that disagree.</summary>
    /// <exception cref="InputException">
    /// A figure that is asked for does not fit the moments' order or dimension.
    /// </exception>
    public static MomentReport OfFusion(FusionResult fusion, MomentReportOptions? options = null) =>
        new(fusion.Moments, fusion, options ?? new MomentReportOptions());

    /// <summary>Writes a summary of about a screen, whose wording may change.</summary>
    public void WriteText(TextWriter writer) => MomentReportText.Write(writer, this);

    /// <summary>Writes the format <c>zonalfusion.moments</c>, with the report under further keys.</summary>
    public void WriteJson(Stream stream) => MomentReportJson.Write(stream, this);

    /// <summary>Writes one page with charts, which needs no script and makes no request.</summary>
    public void WriteHtml(Stream stream) => MomentReportHtml.Write(stream, this);

    internal double[] ForEachCoordinate(Func<int, double> statistic)
    {
        var values = new double[Moments.Dim];
        for (int coordinate = 0; coordinate < values.Length; coordinate++)
            values[coordinate] = statistic(coordinate);
        return values;
    }

    private List<string> CollectWarnings()
    {
        List<string> warnings = [];
        foreach (var diagnosis in Fusion?.Diagnoses ?? Moments.Diagnose())
            warnings.Add(diagnosis + Options.Advice(diagnosis.Remedy));
        foreach (var along in Along)
        {
            if (RoundingNoise.Diagnose(along.Moments).Any())
                warnings.Add($"some moments {along.Name} are rounding noise");
        }

        return warnings;
    }
}
