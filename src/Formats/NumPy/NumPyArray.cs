using static System.FormattableString;

namespace ZonalFusion.Formats;

/// <summary>
/// Streams a .npy file of floats or integers along its first axis. A row holds the other axes, the last running
/// fastest, whatever the order in the file.
/// </summary>
internal sealed class NumPyArray : IDisposable
{
    /// <summary>A list of matrices has three.</summary>
    private const int MostAxes = 3;

    /// <summary>Rows are read in blocks of this size, since Fortran order needs a seek for each column.</summary>
    private const int BlockBytes = 1 << 20;

    private readonly Stream data;
    private readonly NumPyElement element;

    /// <summary>The position of the first number. Only Fortran order needs it.</summary>
    private readonly long dataStart;

    private byte[]? block;
    private int rowsInBlock;
    private int nextInBlock;

    public NumPyArray(InputFile file)
    {
        data = file.Bytes.Stream;
        Header = NumPyHeader.Read(data);
        element = Header.Element;
        RowLength = RowLengthOf(Header);
        RowCount = Header.Shape[0];
        if (Header.IsFortranOrder)
        {
            data = file.Bytes.Seekable();
            dataStart = data.Position;
            if ((double)RowCount * RowLength * element.Size != data.Length - dataStart)
                throw WrongLength();
        }
    }

    public NumPyHeader Header { get; }

    public long RowCount { get; }

    public int RowLength { get; }

    /// <summary>So far, which makes it the number from 1 of the last row that was read.</summary>
    public long RowsRead { get; private set; }

    /// <summary>False at the end.</summary>
    public bool TryRead(Span<double> row)
    {
        if (RowsRead == RowCount)
        {
            RequireEnd();
            return false;
        }

        if (nextInBlock == rowsInBlock)
            ReadBlock();

        // A block keeps the order of the file: by columns for Fortran, and by rows otherwise.
        int size = element.Size;
        int first = Header.IsFortranOrder ? nextInBlock : nextInBlock * RowLength;
        int stride = Header.IsFortranOrder ? rowsInBlock : 1;
        for (int column = 0; column < RowLength; column++)
            row[column] = element.Decode(block.AsSpan((first + (column * stride)) * size, size));

        nextInBlock++;
        RowsRead++;
        return true;
    }

    /// <summary>The place and the cause, for a NaN or an infinity in the last row that was read.</summary>
    public string DescribeNotFinite(int column, double value) =>
        Invariant($"row {RowsRead}, column {column + 1}: {value} is not a finite number");

    public void Dispose() => data.Dispose();

    private static int RowLengthOf(NumPyHeader header)
    {
        // A double, since the header may claim any size.
        double length = 1;
        for (int axis = 1; axis < header.Shape.Length; axis++)
            length *= header.Shape[axis];

        if (header.Shape.Length is 0 or > MostAxes || length is < 1 or > FileLimits.CellsInRow)
        {
            throw new InputException(
                $"its shape is {header.ShapeText}; it must have 1 to {MostAxes} axes, "
                    + $"and rows of 1 to {FileLimits.CellsInRow} numbers"
            );
        }

        return (int)length;
    }

    private void ReadBlock()
    {
        int rowBytes = RowLength * element.Size;
        int rowsThatFit = Math.Max(1, BlockBytes / rowBytes);
        int rows = (int)Math.Min(rowsThatFit, RowCount - RowsRead);

        // No block is larger than the first.
        block ??= new byte[rows * rowBytes];
        if (Header.IsFortranOrder)
            FillByColumns(rows);
        else
            Fill(block.AsSpan(0, rows * rowBytes));

        rowsInBlock = rows;
        nextInBlock = 0;
    }

    private void FillByColumns(int rows)
    {
        int columnBytes = rows * element.Size;
        for (int column = 0; column < RowLength; column++)
        {
            long numbersBefore = (FortranColumn(column) * RowCount) + RowsRead;
            data.Position = dataStart + (numbersBefore * element.Size);
            Fill(block.AsSpan(column * columnBytes, columnBytes));
        }
    }

    /// <summary>Entry (i, j) of a k × d matrix is column i·d + j of a row, but column j·k + i of the file.</summary>
    private long FortranColumn(int column)
    {
        if (Header.Shape is not [_, long k, long d])
            return column;
        long i = column / d;
        long j = column % d;
        return (j * k) + i;
    }

    private void Fill(Span<byte> bytes)
    {
        if (data.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
            throw WrongLength();
    }

    private void RequireEnd()
    {
        // In Fortran order the length was checked at the start.
        if (!Header.IsFortranOrder && data.ReadByte() >= 0)
            throw WrongLength();
    }

    private InputException WrongLength() =>
        new(
            $"its length does not match the shape {Header.ShapeText} in its header: "
                + "it is cut short or has more appended"
        );
}
