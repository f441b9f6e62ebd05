using System.Globalization;

namespace ZonalFusion.Formats;

/// <summary>
/// Finds the header of a table of samples: the last row of text before the first complete row of numbers. What stands
/// above it are titles, and what stands between the two is bad data.
/// </summary>
/// <param name="preview">The first rows.</param>
/// <param name="survey">What their columns hold.</param>
/// <param name="hasHeader">What the user says, or null.</param>
internal sealed class HeaderSearch(List<Row> preview, ColumnSurvey survey, bool? hasHeader)
{
    private const int NoRow = -1;

    // Integers from this range that count up along a row are likely to be years.
    private const int EarliestYear = 1900;
    private const int LatestYear = 2100;

    // In a smaller table, a sample may count up above rows of decimals by chance.
    private const int FewestSuspiciousColumns = 3;
    private const int FewestSuspiciousRows = 6;

    /// <summary>How many rows of the preview are titles or the header. The data follows them.</summary>
    public int CountRowsAboveData()
    {
        int count = LastRowAboveData() + 1;
        if (count >= preview.Count)
            throw new InputException("it has a header but no samples");
        return count;
    }

    /// <summary>The names in the last row above the data; null if there is no such row, or if it is a title.</summary>
    public List<string>? ReadNames(int rowsAboveData)
    {
        if (rowsAboveData == 0)
            return null;

        var header = preview[rowsAboveData - 1];
        List<string> names = [];

        // R writes no name above its row names, so its header is one cell short.
        bool isOneShort = header.Width == survey.UsualWidth - 1 && !header[0].IsEmpty;
        if (isOneShort && StartWithRowNames(preview[rowsAboveData..]))
            names.Add("");
        for (int column = 0; column < header.Width; column++)
            names.Add(header[column].ToString());

        if (hasHeader is null && IsTooShortForHeader(names.Count))
            return null;
        return names;
    }

    /// <summary>Row names are text, or rising integers.</summary>
    private static bool StartWithRowNames(List<Row> rows)
    {
        if (rows.TrueForAll(row => !NumberSyntax.IsNumber(row[0])))
            return true;

        for (int i = 1; i < rows.Count; i++)
        {
            bool rises = WholeNumber(rows[i - 1][0]) < WholeNumber(rows[i][0]);
            if (!rises)
                return false;
        }

        return rows.Count > 1;
    }

    private static long? WholeNumber(ReadOnlySpan<char> cell) =>
        long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : null;

    /// <summary>Whether these cells count up from 0, as pandas numbers its columns, or from a year.</summary>
    private static bool CountsUp(Row row, int[] columns)
    {
        if (columns.Length == 0)
            return false;
        long? start = WholeNumber(row[columns[0]]);
        if (start is not (0 or (>= EarliestYear and <= LatestYear)))
            return false;

        for (int i = 1; i < columns.Length; i++)
        {
            if (WholeNumber(row[columns[i]]) != start + i)
                return false;
        }

        return true;
    }

    private static bool HasText(Row row)
    {
        for (int column = 0; column < row.Width; column++)
        {
            if (NumberSyntax.IsText(row[column]))
                return true;
        }

        return false;
    }

    private int LastRowAboveData()
    {
        if (hasHeader == false)
            return NoRow;

        int firstComplete = preview.FindIndex(IsCompleteData);
        int lastHeading = firstComplete > 0 ? preview.FindLastIndex(firstComplete - 1, IsHeading) : NoRow;
        if (hasHeader == true)
        {
            // Where no row of text is wide enough, the promised header is the next row, whatever it holds.
            bool isHeader = lastHeading != NoRow && preview[lastHeading].Width >= survey.UsualWidth - 1;
            return isHeader ? lastHeading : lastHeading + 1;
        }

        if (lastHeading == NoRow && FirstRowNumbersTheColumns())
            return 0;
        return lastHeading;
    }

    private bool IsCompleteData(Row row)
    {
        bool isShortTitle = row.Width < survey.UsualWidth && NumberSyntax.IsText(row[0]);
        return !isShortTitle
            && survey.NumberColumns.All(column => !NumberSyntax.IsText(row[column]))
            && survey.NumberColumns.Any(column => !row[column].IsEmpty);
    }

    /// <summary>Whether a row is a title or a header.</summary>
    private bool IsHeading(Row row)
    {
        if (row.Width < survey.UsualWidth)
            return NumberSyntax.IsText(row[0]) || (HasText(row) && !ColumnSurvey.HasNumber(row));

        int texts = survey.NumberColumns.Count(column => NumberSyntax.IsText(row[column]));
        int numbers = survey.NumberColumns.Count(column => NumberSyntax.IsNumber(row[column]));
        return texts > numbers;
    }

    /// <summary>A header reaches beyond the middle of the numbers; a title does not.</summary>
    private bool IsTooShortForHeader(int width)
    {
        if (survey.NumberColumns.Length < 2)
            return false;
        int middleColumn = survey.NumberColumns[^1] / 2;
        int lastNamedColumn = width - 1;
        return lastNamedColumn <= middleColumn;
    }

    /// <summary>
    /// Whether the first row is a header of numbers. The file is refused if that is likely but unsure.
    /// </summary>
    private bool FirstRowNumbersTheColumns()
    {
        var first = preview[0];
        var below = preview[1..];

        // An empty corner above a column of row names makes it sure.
        bool hasEmptyCorner = survey.NumberColumns is [0, ..] && first[0].IsEmpty;
        int[] columns = hasEmptyCorner ? survey.NumberColumns[1..] : survey.NumberColumns;
        if (!CountsUp(first, columns))
            return false;
        if (hasEmptyCorner)
            return StartWithRowNames(below);

        bool HasDecimals(Row row) => columns.Any(column => row[column].ContainsAny('.', ','));
        bool isLarge = columns.Length >= FewestSuspiciousColumns && preview.Count >= FewestSuspiciousRows;
        if (isLarge && below.TrueForAll(HasDecimals))
        {
            long? start = WholeNumber(first[columns[0]]);
            throw new InputException(
                $"row {first.Number} is ambiguous: it counts up from {start}, "
                    + "so it may number the columns or be a sample; settle it with --header or --no-header"
            );
        }

        return false;
    }
}
