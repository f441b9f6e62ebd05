namespace ZonalFusion.Formats;

/// <summary>What the columns of a table of samples hold, as far as that shows before its header is known.</summary>
internal sealed class ColumnSurvey
{
    /// <summary>The preview from the first row on that has a number and the usual width.</summary>
    private readonly List<Row> body;

    public ColumnSurvey(List<Row> preview)
    {
        if (preview.Count == 0)
            throw new InputException("it is empty");
        var withNumbers = preview.FindAll(HasNumber);
        if (withNumbers.Count == 0)
            throw new InputException($"it has no numbers in rows {preview[0].Number} to {preview[^1].Number}");

        UsualWidth = MostCommonWidth(withNumbers);
        var firstOfBody = withNumbers.First(row => row.Width == UsualWidth);
        body = preview[preview.IndexOf(firstOfBody)..];
        NumberColumns = [.. Enumerable.Range(0, UsualWidth).Where(HoldsNumbers)];
    }

    /// <summary>The width of most rows that have a number.</summary>
    public int UsualWidth { get; }

    /// <summary>The columns within the usual width that are neither labels nor empty.</summary>
    public int[] NumberColumns { get; }

    public static bool HasNumber(Row row)
    {
        for (int column = 0; column < row.Width; column++)
        {
            if (NumberSyntax.IsNumber(row[column]))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether more cells are text than numbers. One bad cell among numbers makes no column of labels.
    /// </summary>
    public bool HoldsLabels(int column)
    {
        int numbers = 0;
        int texts = 0;
        foreach (var row in body)
        {
            if (NumberSyntax.IsNumber(row[column]))
                numbers++;
            else if (!NumberSyntax.IsMissing(row[column]))
                texts++;
        }

        return texts > numbers;
    }

    /// <summary>A tie goes to the wider rows.</summary>
    private static int MostCommonWidth(List<Row> rows)
    {
        var rowsByWidth = rows.CountBy(row => row.Width);
        return rowsByWidth.MaxBy(group => (Rows: group.Value, Width: group.Key)).Key;
    }

    private bool HoldsNumbers(int column) => !HoldsLabels(column) && body.Exists(row => !row[column].IsEmpty);
}
