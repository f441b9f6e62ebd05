namespace ZonalFusion.Formats;

/// <summary>Lines with any line end, in memory that is bounded by the limit on their length.</summary>
internal sealed class LineReader(TextReader reader)
{
    private char[] buffer = new char[1 << 16];
    private int start,
        end;
    private bool finished;

    public long Number { get; private set; }

    /// <summary>The next line, which is valid until the one after it is read.</summary>
    public bool TryRead(out ReadOnlyMemory<char> line)
    {
        for (int searched = 0; ; Refill())
        {
            var rest = buffer.AsSpan(start..end);
            int found = rest[searched..].IndexOfAny('\r', '\n'),
                length = found < 0 ? rest.Length : searched + found,
                next = length;
            if (length > FileLimits.LineLength)
            {
                throw new InputException(
                    $"line {Number + 1} is longer than the limit of {FileLimits.LineLength} characters"
                );
            }

            // CR, LF and CR LF each end one line, and so does the CR CR LF of a file that was converted twice.
            var after = rest[length..];
            next +=
                after.StartsWith("\r\r\n") ? 3
                : after.StartsWith("\r\n") ? 2
                : Math.Min(1, after.Length);
            if (finished || (found >= 0 && (after[0] == '\n' || after.Length > 2)))
            {
                line = buffer.AsMemory(start, length);
                start += next;
                Number += next > 0 ? 1 : 0;
                return next > 0;
            }

            searched = length;
        }
    }

    private void Refill()
    {
        buffer.AsSpan(start..end).CopyTo(buffer);
        (start, end) = (0, end - start);
        if (end == buffer.Length)
            Array.Resize(ref buffer, 2 * buffer.Length);
        int read = reader.Read(buffer.AsSpan(end));
        (end, finished) = (end + read, read == 0);
    }
}
