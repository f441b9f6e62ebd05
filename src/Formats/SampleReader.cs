namespace ZonalFusion.Formats;

/// <summary>
/// Streams samples from delimited text, a workbook or a NumPy array, any of them gzip-compressed, or from standard input for
/// the path <c>-</c>. Bad input throws <see cref="InputException"/> with the file, the row and the column.
/// </summary>
public sealed class SampleReader : IDisposable
{
    private readonly InputFile file;
    private readonly ISampleSource source;
    private long count;
    private string? firstSkipped;
    private bool finished;

    /// <summary>Opens a file and reads as far as is needed to know its columns.</summary>
    public SampleReader(string path, ReadOptions? options = null)
    {
        file = InputFile.Open(path, options);
        try
        {
            source = InputFile.Guard<ISampleSource>(file.Name, () =>
                file.IsNumPy ? new NumPySamples(file) : new TableSamples(file)
            );
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The number of coordinates of a sample.</summary>
    public int Dim => source.Dim;

    /// <summary>Their names, if the file has a header.</summary>
    public IReadOnlyList<string>? Columns => source.Names;

    /// <summary>The number of bad rows so far, with <see cref="ReadOptions.SkipBadRows"/>.</summary>
    public long SkippedRows { get; private set; }

    /// <summary>What messages call the file: its path, or "standard input".</summary>
    public string Name => file.Name;

    /// <summary>The share of the file that has been read, from 0 to 1; null if its length is unknown.</summary>
    public double? Progress => file.Bytes.Progress;

    /// <summary>Fills the buffer with as many whole samples as fit, and returns how many numbers that are; 0 at the end.</summary>
    public int Read(Memory<double> buffer)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(buffer.Length, Dim);
        return InputFile.Guard(file.Name, () =>
        {
            int filled = 0;
            while (!finished && filled + Dim <= buffer.Length)
            {
                if (!source.TryRead(buffer.Span.Slice(filled, Dim), out string? fault))
                {
                    Finish();
                }
                else if (fault is null)
                {
                    (filled, count) = (filled + Dim, count + 1);
                }
                else
                {
                    (SkippedRows, firstSkipped) = file.Options.SkipBadRows
                        ? (SkippedRows + 1, firstSkipped ?? fault)
                        : throw new InputException(fault + "; --skip-bad-rows skips such rows");
                }
            }

            return filled;
        });
    }

    /// <inheritdoc/>
    public void Dispose()
    {
        source.Dispose();
        file.Dispose();
    }

    private void Finish()
    {
        finished = true;
        if (SkippedRows > 0)
            file.Note($"skipped {SkippedRows} bad row(s); the first is {firstSkipped}");
        if (count == 0)
            throw new InputException("it has no samples");
    }
}

internal interface ISampleSource : IDisposable
{
    int Dim { get; }

    string[]? Names { get; }

    /// <summary>False at the end. For a bad row, <paramref name="fault"/> gives the place and the cause.</summary>
    bool TryRead(Span<double> sample, out string? fault);
}
