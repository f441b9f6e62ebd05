using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>The cells of matrices and of lists of sensors, which may be fractions such as 1/3.</summary>
internal static class FractionCells
{
    /// <summary>Like <see cref="NumberSyntax.IsText"/>, but numbers between slashes are no text.</summary>
    public static bool IsText(ReadOnlySpan<char> cell)
    {
        if (NumberSyntax.IsMissing(cell))
            return false;
        return !Array.TrueForAll(Parts(cell), part => NumberSyntax.IsNumber(part));
    }

    /// <summary>The exact value, so that 0.1 is 1/10; null if the cell has none.</summary>
    public static Rational? ReadExact(NumberReader numbers, Row row, int column)
    {
        string?[] parts = Array.ConvertAll(Parts(row[column]), part => numbers.ToInvariant(part, row, column));
        if (parts.Length > 2 || parts.Contains(null))
            return null;
        return Exact.TryParse(string.Join('/', parts), out var value) ? value : null;
    }

    /// <summary>The nearest double; null if the cell has no finite one.</summary>
    public static double? ReadDouble(NumberReader numbers, Row row, int column)
    {
        if (numbers.TryRead(row, column, out double value))
            return value;
        if (ReadExact(numbers, row, column) is not { } fraction)
            return null;

        double rounded = fraction.ToDouble();
        return double.IsFinite(rounded) ? rounded : null;
    }

    private static string[] Parts(ReadOnlySpan<char> cell) =>
        cell.ToString().Split('/', StringSplitOptions.TrimEntries);
}
