namespace ZonalFusion.Codegen;

/// <summary>How generated code speaks of a sorted index. It counts the coordinates from 1.</summary>
internal static class IndexNames
{
    private const int LargestDigit = 9;

    /// <summary>The end of a variable's name: 112 for (1, 1, 2), and 1_12 for (1, 12).</summary>
    public static string Subscript(int[] index)
    {
        int[] coordinates = Array.ConvertAll(index, i => i + 1);
        if (coordinates.All(coordinate => coordinate <= LargestDigit))
            return string.Concat(coordinates);

        // Without the underscore, (12) would be named as (1, 2) is.
        if (coordinates.Length == 1)
            return $"{coordinates[0]}_";
        return string.Join('_', coordinates);
    }

    /// <summary>The moment, such as E X1^2 X3.</summary>
    public static string Moment(int[] index)
    {
        var powers = index.CountBy(i => i).Select(power => Power(power.Key + 1, power.Value));
        return "E " + string.Join(' ', powers);
    }

    private static string Power(int coordinate, int exponent) =>
        exponent == 1 ? $"X{coordinate}" : $"X{coordinate}^{exponent}";
}
