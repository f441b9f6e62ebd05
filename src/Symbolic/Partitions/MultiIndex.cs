using System.Globalization;

namespace ZonalFusion.Symbolic;

/// <summary>Lists of whole numbers, such as the exponents of a monomial.</summary>
public static class MultiIndex
{
    /// <summary>Reads <c>2,0,1</c>, <c>(2,0,1)</c> or <c>[2, 0, 1]</c>.</summary>
    /// <param name="text">The numbers, with commas between them.</param>
    /// <param name="name">What a refusal calls the list.</param>
    /// <exception cref="InputException">A part is no whole number or is negative.</exception>
    public static int[] Parse(string text, string name = "multi-index")
    {
        string inner = text.Trim().TrimStart('(', '[').TrimEnd(')', ']').Trim();
        if (inner.Length == 0)
            return [];

        string[] parts = inner.Split(',', StringSplitOptions.TrimEntries);
        var numbers = new int[parts.Length];
        for (int i = 0; i < parts.Length; i++)
        {
            if (!int.TryParse(parts[i], NumberStyles.None, CultureInfo.InvariantCulture, out numbers[i]))
            {
                throw new InputException(
                    $"the part '{parts[i]}' of the {name} must be a whole number from 0 to {int.MaxValue}"
                );
            }
        }

        return numbers;
    }
}
