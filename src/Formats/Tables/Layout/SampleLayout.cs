using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>
/// The third stage of reading a table of samples, after its rows: where the data starts, and which columns are
/// coordinates. The preview decides both, and whatever is left out is noted.
/// </summary>
internal sealed class SampleLayout
{
    /// <summary>In fewer rows, a column with a name and no values is taken for gaps in the data.</summary>
    private const int FewestRowsOfBlankColumn = 3;

    private readonly ColumnSurvey survey;
    private readonly List<Row> data;

    /// <summary>One for each column; empty where it has none.</summary>
    private readonly string[] allNames;

    private readonly bool hasIndex;

    public SampleLayout(List<Row> preview, InputFile file)
    {
        survey = new ColumnSurvey(preview);
        var search = new HeaderSearch(preview, survey, file.Options.HasHeader);
        RowsAboveData = search.CountRowsAboveData();
        data = preview[RowsAboveData..];
        var header = search.ReadNames(RowsAboveData);
        NoteTitles(file, preview[0], hasHeader: header is not null);

        Width = Math.Max(survey.UsualWidth, header?.Count ?? 0);
        allNames = PadNames(header, Width);
        hasIndex = header is not null && FirstColumnIsIndex();
        if (file.Options.Columns is { } chosen)
        {
            Coordinates = ColumnChoice.Resolve(chosen, allNames);
            BlankColumns = [];
        }
        else
        {
            Coordinates = FindCoordinates();
            BlankColumns = ColumnsWhere(IsBlank);
            NoteColumnsLeftOut(file);
        }

        Names = header is null ? null : NamesOf(Coordinates);
    }

    /// <summary>How many rows of the preview are titles or the header.</summary>
    public int RowsAboveData { get; }

    /// <summary>The number of cells in a row.</summary>
    public int Width { get; }

    /// <summary>The column, from 0, of each coordinate.</summary>
    public int[] Coordinates { get; }

    /// <summary>The name of each coordinate; null without a header.</summary>
    public string[]? Names { get; }

    /// <summary>Columns that were left out for being empty, and so must stay empty.</summary>
    public int[] BlankColumns { get; }

    private static string[] PadNames(List<string>? header, int width)
    {
        var names = new string[width];
        Array.Fill(names, "");
        header?.CopyTo(names);
        return names;
    }

    /// <summary>
    /// pandas and R give their index no name, and pandas calls it "Unnamed: 0" when it saves it again.
    /// </summary>
    private bool FirstColumnIsIndex()
    {
        bool isUnnamed = allNames[0] is "" or "Unnamed: 0";
        return Width > 1 && isUnnamed && data.Exists(row => !row[0].IsEmpty);
    }

    private int[] FindCoordinates()
    {
        int[] columns = ColumnsWhere(column => !IsIndex(column) && !IsLabel(column) && !IsBlank(column));
        if (columns.Length == 0)
            throw new InputException("it has no column of numbers");
        return columns;
    }

    private int[] ColumnsWhere(Func<int, bool> condition) => [.. Enumerable.Range(0, Width).Where(condition)];

    private string[] NamesOf(int[] columns) => [.. columns.Select(column => allNames[column])];

    private bool IsIndex(int column) => column == 0 && hasIndex;

    private bool IsLabel(int column) => !IsIndex(column) && survey.HoldsLabels(column);

    private bool IsBlank(int column)
    {
        if (allNames[column] != "" && data.Count < FewestRowsOfBlankColumn)
            return false;
        return data.TrueForAll(row => row[column].IsEmpty);
    }

    private void NoteTitles(InputFile file, Row firstRow, bool hasHeader)
    {
        int titles = hasHeader ? RowsAboveData - 1 : RowsAboveData;
        string below = hasHeader ? "header" : "data";
        if (titles > 0)
            file.Note($"skipped {titles} row(s) of text above the {below}, from row {firstRow.Number}");
    }

    private void NoteColumnsLeftOut(InputFile file)
    {
        if (hasIndex)
            file.Note("left out the unnamed first column, which is an index");

        string[] namedBlanks = Array.FindAll(NamesOf(BlankColumns), name => name != "");
        if (namedBlanks.Length > 0)
            file.Note($"left out the empty column {SensorSet.Names(namedBlanks)}");

        string[] labels = [.. ColumnsWhere(IsLabel).Select(NameOrNumber)];
        if (labels.Length > 0)
            file.Note($"left out the labels in {SensorSet.Names(labels)}");
    }

    private string NameOrNumber(int column) => allNames[column] == "" ? $"column {column + 1}" : allNames[column];
}
