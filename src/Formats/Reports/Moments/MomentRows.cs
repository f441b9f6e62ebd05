using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>
/// The cells that the text and the HTML of a <see cref="MomentReport"/> show. Every statistic is printed by
/// <see cref="Statistic"/>, which decides on its digits and its marks.
/// </summary>
internal sealed class MomentRows(MomentReport report)
{
    /// <summary>Enough for all 125 cumulants of five coordinates up to order 4.</summary>
    private const int MostCumulants = 130;

    private static readonly string[] CoordinateHeader = ["coordinate", "mean", "variance", "skewness", "kurtosis"];

    private readonly Moments moments = report.Moments;

    public string Title()
    {
        string coordinates = Wording.Counted(moments.Dim, "coordinate");
        string title = $"Moments up to order {moments.Order} of {coordinates}";
        return moments.Count is { } count ? $"{title}, from {count} samples" : title;
    }

    /// <summary>How the moments were fused; no rows if they were not.</summary>
    public List<string[]> Fusion()
    {
        if (report.Fusion is not { } fusion)
            return [];

        List<string[]> rows = [];
        rows.Add(["fused from", Wording.Describe(fusion.Sensors)]);
        rows.Add(["method", Method(fusion)]);
        if (fusion.Residual is { } residual)
            rows.Add(["residual", Digits.Small(residual)]);
        if (fusion.NoiseAmplification is { } amplification)
            rows.Add(["noise amplification", $"up to {Digits.Rough(amplification)} times"]);
        if (fusion.ErrorBound is { } bound)
            rows.Add([fusion.ErrorBoundIsEstimate ? "estimated error bound" : "error bound", Digits.Small(bound)]);
        if (fusion.Outliers.Count > 0)
            rows.Add(["sensors that disagree", SensorSet.Names(fusion.Outliers)]);
        return rows;
    }

    /// <summary>
    /// A header, and a row for each of the first coordinates with a statistic for each order up to 4.
    /// </summary>
    public List<string[]> Coordinates(int count)
    {
        int highestOrder = Math.Min(moments.Order, CoordinateHeader.Length - 1);
        List<string[]> rows = [CoordinateHeader[..(highestOrder + 1)]];
        var noisy = new HashSet<int>[highestOrder + 1];
        for (int order = 1; order <= highestOrder; order++)
            noisy[order] = [.. moments.NoisyCoordinates(order)];

        for (int coordinate = 0; coordinate < count; coordinate++)
        {
            var row = new string[highestOrder + 1];
            row[0] = moments.NameOf(coordinate);
            for (int order = 1; order <= highestOrder; order++)
                row[order] = Statistic(OfCoordinate(coordinate, order), isNoise: noisy[order].Contains(coordinate));
            rows.Add(row);
        }

        return rows;
    }

    /// <summary>A d × d matrix, in which a space stands for the plus sign so that the digits line up.</summary>
    public List<string[]> Matrix(double[] byRows)
    {
        List<string[]> rows = [];
        for (int i = 0; i < moments.Dim; i++)
        {
            List<string> row = [moments.NameOf(i)];
            foreach (double value in byRows.AsSpan(i * moments.Dim, moments.Dim))
                row.Add(value < 0 ? Statistic(value) : " " + Statistic(value));
            rows.Add([.. row]);
        }

        return rows;
    }

    public List<string[]> Mardia()
    {
        List<string[]> rows = [];
        if (moments.Order >= 3 && report.AffordsMardia)
        {
            string skewness = Statistic(moments.MardiaSkewness(), isNoise: HasNoise(order: 3));
            rows.Add(["Mardia's skewness", $"{skewness} (Gaussian: 0)"]);
        }

        if (moments.Order >= 4 && report.AffordsMardia)
        {
            string kurtosis = Statistic(moments.MardiaKurtosis(), isNoise: HasNoise(order: 4));
            int gaussian = moments.Dim * (moments.Dim + 2);
            rows.Add(["Mardia's kurtosis", $"{kurtosis} (Gaussian: {gaussian})"]);
        }

        return rows;
    }

    /// <summary>The figures that the options ask for. Single moments and directions get all their digits.</summary>
    public List<string[]> Requested()
    {
        List<string[]> rows = [];
        foreach (var moment in report.Selected)
        {
            string name = "moment " + string.Join(',', moment.Exponents);
            rows.Add([name, $"raw {Digits.All(moment.Raw)}, central {Digits.All(moment.Central)}"]);
        }

        foreach (var along in report.Along)
        {
            string mean = Digits.All(along.Moments.Mean[0]);
            string central = Digits.Join(", ", along.Moments.CentralSeries, Digits.All);
            rows.Add([along.Name, $"mean {mean}, central moments {central}"]);
        }

        if (report.Options.Cumulants)
        {
            rows.AddRange(Cumulants().Take(MostCumulants));
            if (moments.Layout.SeriesLength > MostCumulants)
                rows.Add(["...", "JSON, CSV and npz hold all cumulants"]);
        }

        return rows;
    }

    private static string Statistic(double value, bool isNoise = false) =>
        isNoise ? Digits.Figure(value) + " (noise)" : Digits.Figure(value);

    private static string Method(FusionResult fusion)
    {
        string name = Wording.Name(fusion.Solver);
        if (fusion.Iterations == 0)
            return name;
        string steps = $"{name}, {fusion.Iterations} step(s)";
        return fusion.Solver == FusionSolver.Formula ? steps + " of refinement" : steps;
    }

    private double OfCoordinate(int coordinate, int order) =>
        order switch
        {
            1 => moments.Mean[coordinate],
            2 => moments.Central(2)[coordinate, coordinate],
            3 => moments.Skewness(coordinate),
            _ => moments.Kurtosis(coordinate),
        };

    private bool HasNoise(int order) => moments.NoisyCoordinates(order).Count > 0;

    /// <summary>Lazy, so that the tensors of orders that are not shown are never computed.</summary>
    private IEnumerable<string[]> Cumulants()
    {
        for (int order = 1; order <= moments.Order; order++)
        {
            var cumulant = moments.Cumulant(order);
            foreach (int[] index in moments.Layout.Indices(order))
            {
                string name = "cumulant " + string.Join(' ', index.Select(coordinate => coordinate + 1));
                yield return [name, Statistic(cumulant[index])];
            }
        }
    }
}
