using System.Globalization;

namespace ZonalFusion.Formats;

/// <summary>How many digits each kind of number gets in a report. None of them follows the culture.</summary>
internal static class Digits
{
    /// <summary>A statistic: six digits, or a word where there is no number.</summary>
    public static string Figure(double value)
    {
        if (!double.IsFinite(value))
            return "undefined";

        // Adding zero turns -0 into 0.
        return Format(value + 0.0, "g6");
    }

    /// <summary>An error or a residual, of which the magnitude matters: 1.2e-16.</summary>
    public static string Small(double value) => Format(value, "0.0e0");

    /// <summary>The ε that a verdict rests on: 1.23e-16.</summary>
    public static string Epsilon(double value) => Format(value, "0.00e0");

    /// <summary>An estimate or a bound: three digits.</summary>
    public static string Rough(double value) => Format(value, "g3");

    /// <summary>A count that is too large for an integer type.</summary>
    public static string Whole(double value) => Format(value, "0");

    /// <summary>The fewest digits that read back as the same double.</summary>
    public static string All(double value) => value.ToString(CultureInfo.InvariantCulture);

    public static string Join(string separator, ReadOnlySpan<double> values, Func<double, string> format)
    {
        var texts = new string[values.Length];
        for (int i = 0; i < values.Length; i++)
            texts[i] = format(values[i]);
        return string.Join(separator, texts);
    }

    private static string Format(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);
}
