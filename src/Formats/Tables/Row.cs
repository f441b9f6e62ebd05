using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>The cells of one row of a table, trimmed and unquoted. A reader reuses one instance.</summary>
internal sealed class Row
{
    public const int MostCells = 20 * NumericLimits.Dimension;

    private readonly List<int> ends = [];
    private char[] text = new char[256];
    private int length;

    /// <summary>The line of a text file or the row of a sheet, from 1.</summary>
    public long Number { get; private set; }

    public int Count => ends.Count;

    /// <summary>The number of cells without the empty ones at the end.</summary>
    public int Width { get; private set; }

    public ReadOnlySpan<char> this[int cell] =>
        cell < Count ? text.AsSpan((cell == 0 ? 0 : ends[cell - 1])..ends[cell]).Trim() : default;

    public void Start(long number)
    {
        ends.Clear();
        (Number, length, Width) = (number, 0, 0);
    }

    public void Append(ReadOnlySpan<char> part)
    {
        if (length + part.Length > text.Length)
            Array.Resize(ref text, 2 * (length + part.Length));
        part.CopyTo(text.AsSpan(length));
        length += part.Length;
    }

    public void EndCell()
    {
        ends.Add(length);
        Width = this[Count - 1].IsEmpty ? Width : Count;
        if (Count > 20 * NumericLimits.Dimension)
        {
            throw new InputException(
                $"row {Number} has more than {20 * NumericLimits.Dimension} cells, which is the limit"
            );
        }
    }

    /// <summary>Splits a line; a space as the delimiter stands for any run of white space. False if a quote is left open.</summary>
    public bool Split(long number, ReadOnlySpan<char> line, char delimiter)
    {
        Start(number);
        for (bool more = true; more; EndCell())
        {
            line = delimiter == ' ' ? line.TrimStart() : line.TrimStart(' ');
            if (delimiter == ' ' && (line.IsEmpty || (Count > 0 && line is ['#'] or ['#', ' ', ..])))
                break;
            for (bool quoted = line.StartsWith('"'); quoted; )
            {
                int close = line[1..].IndexOf('"');
                if (close < 0)
                    return false;
                quoted = line[(close + 2)..].StartsWith('"');
                Append(line.Slice(1, quoted ? close + 1 : close));
                line = line[(close + 2)..];
            }

            int stop = delimiter == ' ' ? line.IndexOfAny(' ', '\t') : line.IndexOf(delimiter);
            more = stop >= 0;
            Append(more ? line[..stop] : line);
            line = line[(stop + 1)..];
        }

        return true;
    }

    public Row Copy()
    {
        var copy = new Row
        {
            Number = Number,
            Width = Width,
            length = length,
            text = text[..length],
        };
        copy.ends.AddRange(ends);
        return copy;
    }

    public InputException Error(int cell, string cause) => new($"row {Number}, column {cell + 1}: {cause}");

    /// <summary>A cell for a message.</summary>
    public string Quote(int cell) => this[cell].Length > 40 ? $"'{this[cell][..40]}...'" : $"'{this[cell]}'";
}
