using System.Globalization;
using ExcelDataReader;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

/// <summary>Picks a workbook's sheet: the one asked for, else the first that holds numbers, else the first.</summary>
internal static class SheetChoice
{
    /// <summary>One number alone, such as a year on a cover sheet, makes no table.</summary>
    private const int FewestRowsWithNumbers = 2;

    /// <summary>Leaves the reader before the first row of the sheet.</summary>
    public static void MoveToSheet(IExcelDataReader workbook, InputFile file)
    {
        string? wanted = file.Options.Sheet;
        int chosen = wanted is null ? FirstWithNumbers(workbook) : Find(wanted, SheetNames(workbook));

        workbook.Reset();
        for (int skipped = 0; skipped < chosen; skipped++)
            workbook.NextResult();

        if (wanted is null && workbook.ResultsCount > 1)
            file.Note($"read the sheet '{workbook.Name}' of {workbook.ResultsCount}; --sheet picks another");
    }

    private static List<string> SheetNames(IExcelDataReader workbook)
    {
        List<string> names = [workbook.Name];
        while (workbook.NextResult())
            names.Add(workbook.Name);
        return names;
    }

    /// <summary>The position of a sheet that is given by name or by number from 1. A name goes first.</summary>
    private static int Find(string wanted, List<string> names)
    {
        int named = names.LastIndexOf(wanted);
        if (named >= 0)
            return named;

        for (int position = 0; position < names.Count; position++)
        {
            if (wanted == (position + 1).ToString(CultureInfo.InvariantCulture))
                return position;
        }

        throw new InputException($"it has no sheet '{wanted}', only {SensorSet.Names(names)}");
    }

    /// <summary>The position of the first visible sheet that holds numbers; 0 if there is none.</summary>
    private static int FirstWithNumbers(IExcelDataReader workbook)
    {
        int? found = null;
        int position = 0;

        // The sheets after it are opened too, so that a workbook is refused if any of them is damaged.
        do
        {
            if (found is null && workbook.VisibleState == "visible" && HoldsNumbers(workbook))
                found = position;
            position++;
        } while (workbook.NextResult());

        return found ?? 0;
    }

    private static bool HoldsNumbers(IExcelDataReader sheet)
    {
        int rowsWithNumbers = 0;
        for (int row = 0; row < Preview.MostRows; row++)
        {
            if (!sheet.Read())
                break;
            if (RowHasNumber(sheet))
                rowsWithNumbers++;
            if (rowsWithNumbers == FewestRowsWithNumbers)
                return true;
        }

        return false;
    }

    private static bool RowHasNumber(IExcelDataReader sheet)
    {
        for (int column = 0; column < sheet.FieldCount; column++)
        {
            if (sheet.GetValue(column) is double or int)
                return true;
        }

        return false;
    }
}
