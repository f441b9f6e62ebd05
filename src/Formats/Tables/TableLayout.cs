using System.Globalization;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>What the first rows of a table of samples show: where the data starts, and which columns are coordinates.</summary>
internal sealed class TableLayout
{
    public TableLayout(List<Row> rows, InputFile file)
    {
        var withNumbers = rows.FindAll(row => Cells(row).Any(i => NumberReader.IsNumber(row[i])));
        if (withNumbers.Count == 0)
        {
            throw new InputException(
                rows.Count == 0 ? "it is empty" : $"it has no numbers in rows {rows[0].Number} to {rows[^1].Number}"
            );
        }

        // A column holds labels if most of its cells are text. One bad cell among numbers does not make it one.
        int usual = withNumbers.CountBy(row => row.Width).MaxBy(width => (width.Value, width.Key)).Key;
        var body = rows.FindAll(row => row.Number >= withNumbers.First(candidate => candidate.Width == usual).Number);
        bool IsText(Row row, int i) => !NumberReader.IsNumber(row[i]) && !NumberReader.IsMissing(row[i]);
        bool IsLabel(int i) => body.Count(row => IsText(row, i)) > body.Count(row => NumberReader.IsNumber(row[i]));
        int[] numeric = [.. Enumerable.Range(0, usual).Where(i => !IsLabel(i) && body.Exists(row => !row[i].IsEmpty))];

        FirstData = FindData(rows, numeric, usual, file.Options.HasHeader, IsText, out var header);
        var data = rows[FirstData..];
        int shift = header is not null && header.Width == usual - 1 && !header[0].IsEmpty && AreRowNames(data) ? 1 : 0;
        bool isTitle =
            header is not null
            && file.Options.HasHeader is null
            && numeric.Length > 1
            && header.Width + shift < 2 + (numeric[^1] / 2);
        header = isTitle ? null : header;
        Width = Math.Max(usual, (header?.Width ?? 0) + shift);
        string[] names =
        [
            .. Enumerable.Range(0, Width).Select(i => header is null || i < shift ? "" : header[i - shift].ToString()),
        ];
        int titles = FirstData - (header is null ? 0 : 1);
        if (titles > 0)
        {
            file.Note(
                $"skipped {titles} row(s) of text above the {(header is null ? "data" : "header")}, from row {rows[0].Number}"
            );
        }

        bool indexed =
            header is not null && Width > 1 && names[0] is "" or "Unnamed: 0" && data.Exists(row => !row[0].IsEmpty);
        bool IsBlank(int i) => (names[i] == "" || data.Count > 2) && data.TrueForAll(row => row[i].IsEmpty);
        Columns = file.Options.Columns is { } chosen
            ? ColumnChoice.Resolve(chosen, names)
            : [.. Enumerable.Range(0, Width).Where(i => !IsLabel(i) && !IsBlank(i) && !(i == 0 && indexed))];
        Names = header is null ? null : [.. Columns.Select(i => names[i])];
        Blank = [.. Enumerable.Range(0, file.Options.Columns is null ? Width : 0).Where(IsBlank)];
        if (Columns.Length == 0)
            throw new InputException("it has no column of numbers");
        if (file.Options.Columns is not null)
            return;
        if (indexed)
            file.Note("left out the unnamed first column, which is an index");
        string[] labels =
        [
            .. Enumerable
                .Range(0, Width)
                .Where(i => IsLabel(i) && !(i == 0 && indexed))
                .Select(i => names[i] == "" ? $"column {i + 1}" : names[i]),
        ];
        if (Blank.Select(i => names[i]).Where(name => name != "").ToList() is { Count: > 0 } empty)
            file.Note($"left out the empty column {SensorSet.Names(empty)}");
        if (labels.Length > 0)
            file.Note($"left out the labels in {SensorSet.Names(labels)}");
    }

    /// <summary>The position of the first row of data among the given ones.</summary>
    public int FirstData { get; }

    /// <summary>The number of cells in a row.</summary>
    public int Width { get; }

    public int[] Columns { get; }

    /// <summary>Columns that were left out for being empty, and so must stay empty.</summary>
    public int[] Blank { get; }

    public string[]? Names { get; }

    private static IEnumerable<int> Cells(Row row) => Enumerable.Range(0, row.Width);

    private static long? Integer(ReadOnlySpan<char> cell) =>
        long.TryParse(cell, NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : null;

    /// <summary>R writes no header for its row names, which are text or rising integers.</summary>
    private static bool AreRowNames(List<Row> data) =>
        data.TrueForAll(row => !NumberReader.IsNumber(row[0]))
        || (data.Count > 1 && data.Zip(data.Skip(1)).All(pair => Integer(pair.First[0]) < Integer(pair.Second[0])));

    /// <summary>The header is the last row of text before the first complete row of numbers. What stands between the two is bad data.</summary>
    private static int FindData(
        List<Row> rows,
        int[] numeric,
        int usual,
        bool? hasHeader,
        Func<Row, int, bool> isText,
        out Row? header
    )
    {
        int complete = Math.Max(
            0,
            rows.FindIndex(row =>
                numeric.All(i => !isText(row, i))
                && numeric.Any(i => !row[i].IsEmpty)
                && !(row.Width < usual && isText(row, 0))
            )
        );
        bool IsHeading(Row row) =>
            row.Width < usual
                ? isText(row, 0)
                    || (Cells(row).Any(i => isText(row, i)) && !Cells(row).Any(i => NumberReader.IsNumber(row[i])))
                : numeric.Count(i => isText(row, i)) > numeric.Count(i => NumberReader.IsNumber(row[i]));
        int last = complete == 0 ? -1 : rows.FindLastIndex(complete - 1, IsHeading);
        if (hasHeader == true && (last < 0 || rows[last].Width < usual - 1))
            last++;
        else if (hasHeader is null && last < 0 && IsNumbered(rows, numeric))
            last = 0;
        last = hasHeader == false ? -1 : last;
        header = last >= 0 ? rows[last] : null;
        return last + 1 < rows.Count ? last + 1 : throw new InputException("it has a header but no samples");
    }

    /// <summary>pandas numbers columns that have no names from 0, and years make headers too.</summary>
    private static bool IsNumbered(List<Row> rows, int[] numeric)
    {
        var first = rows[0];
        int[] named = [.. numeric.Where(i => i > 0 || !first[0].IsEmpty)];
        if (
            named.Length == 0
            || Integer(first[named[0]]) is not ((0 or (>= 1900 and <= 2100)) and var start)
            || named.Index().Any(cell => Integer(first[cell.Item]) != start + cell.Index)
        )
        {
            return false;
        }

        if (named.Length < numeric.Length)
            return AreRowNames(rows[1..]);
        return
            named.Length >= 3 && rows.Count > 5 && rows.Skip(1).All(row => named.Any(i => row[i].ContainsAny('.', ',')))
            ? throw new InputException(
                $"row {first.Number} is ambiguous: it counts up from {start}, so it may number the columns or be a sample; settle it with --header or --no-header"
            )
            : false;
    }
}
