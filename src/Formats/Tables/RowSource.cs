namespace ZonalFusion.Formats;

/// <summary>The rows of a text file or a sheet that are neither empty nor comments.</summary>
internal abstract class RowSource(InputFile file) : IDisposable
{
    /// <summary>How many rows decide a table's dialect and columns.</summary>
    public const int SampleRows = 500;

    protected const int SampleCharacters = 1_000_000;
    private readonly Row row = new();
    private long comments,
        empty,
        emptyAtEnd;
    private bool started;

    protected InputFile File => file;

    public static RowSource Open(InputFile file) => file.IsWorkbook ? new WorkbookRows(file) : new TextRows(file);

    public virtual NumberReader CreateNumberReader() => new(file.Options.DecimalMark);

    /// <summary>The next row, which is valid until the one after it is read; null at the end.</summary>
    public Row? Read()
    {
        while (ReadAny(row, out bool comment))
        {
            if (comment)
            {
                comments += started ? 1 : 0;
            }
            else if (row.Width == 0)
            {
                emptyAtEnd += started ? 1 : 0;
            }
            else
            {
                (started, empty, emptyAtEnd) = (true, empty + emptyAtEnd, 0);
                return row;
            }
        }

        if (comments + empty > 0)
            file.Note($"skipped {empty} empty row(s) and {comments} comment line(s) among the data");
        (comments, empty) = (0, 0);
        return null;
    }

    public List<Row> ReadSample()
    {
        List<Row> rows = [];
        for (
            long cells = 0;
            rows.Count < SampleRows && (cells < SampleCharacters / 10 || rows.Count < 5) && Read() is { } next;
            cells += next.Count
        )
        {
            rows.Add(next.Copy());
        }

        return rows;
    }

    public abstract void Dispose();

    // A spreadsheet's #N/A is a missing number, not a comment.
    protected static bool IsComment(ReadOnlySpan<char> line) =>
        (line = line.TrimStart()) is ['/', '/', ..] or ['%'] or ['%', ' ' or '%', ..]
        || (
            line is ['#', ..]
            && !NumberReader.IsMissing(line.IndexOfAny(",;\t |") is >= 0 and var end ? line[..end] : line)
        );

    protected abstract bool ReadAny(Row row, out bool comment);
}
