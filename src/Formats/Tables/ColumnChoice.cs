using System.Globalization;
using ZonalFusion.Numeric;

namespace ZonalFusion.Formats;

internal static class ColumnChoice
{
    /// <summary>The positions, from 0, of columns given by name, by number from 1, or as a range of numbers. A name goes first.</summary>
    public static int[] Resolve(IReadOnlyList<string> chosen, string[] names)
    {
        List<int> columns = [];
        foreach (string item in chosen)
        {
            int named = item == "" ? -1 : Array.IndexOf(names, item);
            int[] ends = Array.ConvertAll(item.Split('-'), end =>
                int.TryParse(end, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0
            );
            if (named >= 0 && Array.LastIndexOf(names, item) != named)
                throw new InputException($"two columns are named '{item}'; give the column's number");
            if (named < 0 && (ends.Length > 2 || ends[0] < 1 || ends[^1] < ends[0] || ends[^1] > names.Length))
            {
                throw new InputException(
                    $"it has no column '{item}'; its columns are 1 to {names.Length}{(names.Any(name => name != "") ? ", named " + SensorSet.Names(names) : "")}"
                );
            }

            columns.AddRange(named >= 0 ? [named] : Enumerable.Range(ends[0] - 1, ends[^1] - ends[0] + 1));
        }

        return columns.Count is > 0 and <= NumericLimits.Dimension
            ? [.. columns]
            : throw new InputException($"from 1 to {NumericLimits.Dimension} columns must be chosen");
    }
}
