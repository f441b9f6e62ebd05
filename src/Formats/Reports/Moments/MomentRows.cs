using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>
/// The cells that the text and the HTML of a <see cref="MomentReport"/> show. Every statistic is printed by
/// <see cref="Cell"/>, with no more digits than its error leaves.
/// </summary>
internal sealed class MomentRows(MomentReport report)
{
    /// <summary>Enough for all 125 cumulants of five coordinates up to order 4.</summary>
    private const int MostCumulants = 130;

    private static readonly string[] CoordinateHeader = ["coordinate", "mean", "variance", "skewness", "kurtosis"];

    private readonly Moments moments = report.Moments;

    /// <summary>Equal counts are no proof that the sensors saw the same samples.</summary>
    private bool KnowsItsSamples => moments.Count is not null && (report.Fusion?.CouldShowDifferentSamples() ?? true);

    public string Title()
    {
        string coordinates = Wording.Counted(moments.Dim, "coordinate");
        string title = $"Moments up to order {moments.Order} of {coordinates}";
        return KnowsItsSamples ? $"{title}, from {moments.Count} samples" : title;
    }

    /// <summary>How the moments were fused; no rows if they were not.</summary>
    public List<string[]> Fusion()
    {
        if (report.Fusion is not { } fusion)
            return [];

        List<string[]> rows = [];
        rows.Add(["fused from", Wording.Describe(fusion.Sensors)]);
        if (!KnowsItsSamples && fusion.Counts is { } counts)
            rows.Add(["samples", Samples(counts)]);
        rows.Add(["method", Method(fusion)]);
        if (fusion.Residual is { } residual)
            rows.Add(["residual", Digits.Small(residual)]);
        if (fusion.NoiseAmplification is { } amplification)
            rows.Add(["noise amplification", $"about {Digits.Rough(amplification)} times"]);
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
            {
                int digits = order == 1 ? Digits.ForMean(moments, coordinate) : Digits.Usual;
                row[order] = Cell(OfCoordinate(coordinate, order), noisy[order].Contains(coordinate), digits);
            }

            rows.Add(row);
        }

        return rows;
    }

    public List<string[]> Covariance()
    {
        var covariance = moments.Central(2);
        return Matrix((i, j) => Statistic.Entry(moments, covariance[i, j], i, j));
    }

    public List<string[]> Correlation()
    {
        double[] correlation = moments.CorrelationByRows();
        return Matrix((i, j) => Statistic.Correlation(moments, correlation[(i * moments.Dim) + j], i, j));
    }

    public List<string[]> Mardia()
    {
        List<string[]> rows = [];
        if (moments.Order >= 3 && report.AffordsMardia)
        {
            string skewness = Cell(Numeric.Mardia.Skewness(moments), HasNoise(order: 3));
            rows.Add(["Mardia's skewness", $"{skewness} (Gaussian: 0)"]);
        }

        if (moments.Order >= 4 && report.AffordsMardia)
        {
            string kurtosis = Cell(Numeric.Mardia.Kurtosis(moments), HasNoise(order: 4));
            int gaussian = moments.Dim * (moments.Dim + 2);
            rows.Add(["Mardia's kurtosis", $"{kurtosis} (Gaussian: {gaussian})"]);
        }

        return rows;
    }

    /// <summary>
    /// The figures that the options ask for. Single moments and directions get all their digits, unless they are
    /// estimates.
    /// </summary>
    public List<string[]> Requested()
    {
        List<string[]> rows = [];
        foreach (var moment in report.Selected)
        {
            string name = "moment " + string.Join(',', moment.Exponents);
            rows.Add([name, Values(moment)]);
        }

        foreach (var along in report.Along)
        {
            var line = along.Moments;
            string mean = Whole(Statistic.Mean(line, coordinate: 0));
            string central = string.Join(", ", Enumerable.Range(1, line.Order).Select(order => CentralOf(line, order)));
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

    /// <summary>
    /// A figure is noise if rounding has left it few digits, or its error has left it none.
    /// </summary>
    private static string Cell(Statistic statistic, bool isRoundingNoise = false, int digits = Digits.Usual)
    {
        string figure = Digits.Figure(statistic, digits);
        return isRoundingNoise || statistic.IsLost ? figure + " (noise)" : figure;
    }

    private static string Samples(SampleCounts counts)
    {
        string range = counts.Fewest == counts.Most ? $"{counts.Most}" : $"{counts.Fewest} to {counts.Most}";
        return range + (counts.AllKnown ? " for each sensor" : " for each sensor that says");
    }

    private static string Method(FusionResult fusion)
    {
        string name = Wording.Name(fusion.Solver);
        if (fusion.Iterations == 0)
            return name;
        string steps = $"{name}, {fusion.Iterations} step(s)";
        return fusion.Solver == FusionSolver.Formula ? steps + " of refinement" : steps;
    }

    /// <summary>A d × d matrix, in which a space stands for the plus sign so that the digits line up.</summary>
    private List<string[]> Matrix(Func<int, int, Statistic> entry)
    {
        List<string[]> rows = [];
        for (int i = 0; i < moments.Dim; i++)
        {
            List<string> row = [moments.NameOf(i)];
            for (int j = 0; j < moments.Dim; j++)
            {
                string cell = Cell(entry(i, j));
                row.Add(cell.StartsWith('-') ? cell : " " + cell);
            }

            rows.Add([.. row]);
        }

        return rows;
    }

    private Statistic OfCoordinate(int coordinate, int order) =>
        order switch
        {
            1 => Statistic.Mean(moments, coordinate),
            2 => Statistic.Entry(moments, moments.Variance(coordinate), coordinate, coordinate),
            _ => Statistic.Standardized(moments, coordinate, order),
        };

    private string Whole(Statistic statistic) =>
        moments.Errors.ScatterByOrder is null ? Digits.All(statistic.Value) : Cell(statistic, digits: Digits.OfADouble);

    private string Values(SelectedMoment moment)
    {
        int[] indices = MomentStatistics.IndicesOf(moment.Exponents, moments);

        // The moment of order 0 is exact, and so is the central one of order 1.
        string raw = indices.Length < 1 ? "1" : Whole(Statistic.Raw(moments, moment.Raw, indices));
        string central =
            indices.Length < 2 ? Digits.All(moment.Central) : Whole(Statistic.Entry(moments, moment.Central, indices));
        return $"raw {raw}, central {central}";
    }

    private string CentralOf(Moments line, int order) =>
        order == 1 ? "0" : Whole(Statistic.Entry(line, line.CentralSeries[order - 1], new int[order]));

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
                yield return [name, Cell(Statistic.Entry(moments, cumulant[index], index))];
            }
        }
    }
}
