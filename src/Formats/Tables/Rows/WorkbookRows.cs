using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ZonalFusion.Formats;

/// <summary>The rows of one sheet of a workbook, with every cell as text.</summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader sheet;

    /// <summary>Reads numbers that were typed into cells as text, and so have the decimal mark of the typist.</summary>
    private readonly NumberReader typedNumbers;

    /// <summary>The text cells of the current row as they were typed, so that a refusal can quote them.</summary>
    private readonly Row typed = new();

    private long rowNumber;

    public WorkbookRows(InputFile file)
        : base(file)
    {
        // The library asks for Windows code pages, which .NET leaves out unless they are registered.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        typedNumbers = new NumberReader(file.Options.DecimalMark);
        var content = file.Bytes.Load();
        sheet = GuardLibrary(() => OpenSheet(content, file));
    }

    /// <summary>Cells are handed on with a decimal point, whatever they look like in the sheet.</summary>
    public override char? DecimalMark => '.';

    public override void Dispose() => sheet.Dispose();

    protected override bool TryReadAny(Row row, out bool isComment)
    {
        isComment = false;
        if (!GuardLibrary(sheet.Read))
            return false;

        rowNumber++;
        typed.Start(rowNumber);
        row.Start(rowNumber);
        for (int column = 0; column < sheet.FieldCount; column++)
        {
            object? value = sheet.GetValue(column);
            typed.Append(value as string);
            typed.EndCell();
            row.Append(CellText(value, column));
            row.EndCell();
        }

        isComment = row.Width == 1 && IsComment(row[0]);
        return true;
    }

    /// <summary>The library has no exception type of its own for a malformed workbook.</summary>
    private static T GuardLibrary<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                $"this is no workbook that can be read, or it is damaged ({failure.Message})",
                failure
            );
        }
    }

    private static IExcelDataReader OpenSheet(MemoryStream content, InputFile file)
    {
        if (file.IsZipArchive)
        {
            using (var archive = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true))
            {
                RequireProportionate(archive, content.Length);
                RefuseNumPyArchive(archive);
            }

            content.Position = 0;
        }

        var workbook = ExcelReaderFactory.CreateReader(content);
        SheetChoice.MoveToSheet(workbook, file);
        return workbook;
    }

    private static void RequireProportionate(ZipArchive archive, long compressedBytes)
    {
        double bytes = archive.Entries.Sum(entry => (double)entry.Length);
        if (bytes > FileLimits.LoadedBytes || bytes > FileLimits.DecompressedBytes(compressedBytes))
        {
            string size = MemoryCheck.Size(bytes);
            string limit = MemoryCheck.Size(FileLimits.LoadedBytes);
            throw new InputException(
                $"it decompresses to {size}; the limit is {limit}, "
                    + $"and {FileLimits.CompressionRatio} times the file's size"
            );
        }
    }

    /// <summary>An .npz file is a zip archive too.</summary>
    private static void RefuseNumPyArchive(ZipArchive archive)
    {
        if (archive.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)))
        {
            throw new InputException(
                "this is a NumPy archive of several arrays; save the one that is meant with numpy.save"
            );
        }
    }

    private ReadOnlySpan<char> CellText(object? value, int column)
    {
        if (value is DateTime date)
            return date.ToString("s", CultureInfo.InvariantCulture);
        if (value is not string)
            return Convert.ToString(value, CultureInfo.InvariantCulture);

        string? number = typedNumbers.ToInvariant(typed[column], typed, column);
        return number is null ? typed[column] : number;
    }
}
