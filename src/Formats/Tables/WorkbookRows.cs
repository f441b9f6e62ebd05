using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace ZonalFusion.Formats;

/// <summary>One sheet of a workbook: the one asked for, or else the first that holds numbers.</summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader reader;
    private readonly NumberReader typed;
    private long number;

    public WorkbookRows(InputFile file)
        : base(file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        typed = new NumberReader(file.Options.DecimalMark);
        var content = file.Bytes.Load();
        reader = Guard(() =>
        {
            if (file.Head[0] == 'P')
                RequireProportionate(content);
            var opened = ExcelReaderFactory.CreateReader(content);
            SelectSheet(opened);
            return opened;
        });
    }

    // Cells are handed on with a decimal point, whatever they look like in the sheet.
    public override NumberReader CreateNumberReader() => new('.');

    public override void Dispose() => reader.Dispose();

    protected override bool ReadAny(Row row, out bool comment)
    {
        comment = false;
        if (!Guard(reader.Read))
            return false;
        var text = new Row();
        text.Start(++number);
        row.Start(number);
        for (int i = 0; i < reader.FieldCount; i++)
        {
            object? value = reader.GetValue(i);
            text.Append(value as string);
            text.EndCell();
            row.Append(
                value switch
                {
                    string => typed.Standard(text, i, text[i]) ?? text[i],
                    DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
                    _ => Convert.ToString(value, CultureInfo.InvariantCulture),
                }
            );
            row.EndCell();
        }

        comment = row.Width == 1 && IsComment(row[0]);
        return true;
    }

    // The library has no exception type of its own for a malformed workbook.
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            throw new InputException($"this is no workbook that can be read, or it is damaged ({failure.Message})");
        }
    }

    private static void RequireProportionate(MemoryStream content)
    {
        using (var archive = new ZipArchive(content, ZipArchiveMode.Read, leaveOpen: true))
        {
            double size = archive.Entries.Sum(entry => (double)entry.Length);
            if (
                size > FileLimits.LoadedBytes
                || size > Math.Max(64e6, (double)content.Length * FileLimits.CompressionRatio)
            )
            {
                throw new InputException(
                    $"it decompresses to {MemoryCheck.Size(size)}; the limit is {MemoryCheck.Size(FileLimits.LoadedBytes)}, and {FileLimits.CompressionRatio} times the file's size"
                );
            }

            if (archive.Entries.Any(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal)))
            {
                throw new InputException(
                    "this is a NumPy archive of several arrays; save the one that is meant with numpy.save"
                );
            }
        }

        content.Position = 0;
    }

    private void SelectSheet(IExcelDataReader workbook)
    {
        List<string> names = [];
        int chosen = -1;
        do
        {
            names.Add(workbook.Name);
            bool matches =
                File.Options.Sheet is { } wanted
                && (wanted == workbook.Name || wanted == names.Count.ToString(CultureInfo.InvariantCulture));
            for (
                int rows = 0, numeric = 0;
                File.Options.Sheet is null
                    && chosen < 0
                    && !matches
                    && workbook.VisibleState == "visible"
                    && rows < SampleRows
                    && workbook.Read();
                rows++
            )
            {
                matches =
                    Enumerable.Range(0, workbook.FieldCount).Any(i => workbook.GetValue(i) is double or int)
                    && ++numeric > 1;
            }

            chosen = matches && (chosen < 0 || File.Options.Sheet == workbook.Name) ? names.Count - 1 : chosen;
        } while (workbook.NextResult());

        if (chosen < 0 && File.Options.Sheet is not null)
            throw new InputException($"it has no sheet '{File.Options.Sheet}', only {Numeric.SensorSet.Names(names)}");
        workbook.Reset();
        for (int i = 0; i < chosen; i++)
            workbook.NextResult();
        if (names.Count > 1 && File.Options.Sheet is null)
            File.Note($"read the sheet '{workbook.Name}' of {names.Count}; --sheet picks another");
    }
}
