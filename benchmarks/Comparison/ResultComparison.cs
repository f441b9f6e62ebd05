using System.Globalization;
using System.Text.RegularExpressions;

namespace ZonalFusion.Benchmarks;

/// <summary>Tells whether two builds gave the same text, up to the rounding of its floating-point numbers.</summary>
internal static partial class ResultComparison
{
    /// <summary>The accuracy of fusion. It is relative, but absolute below 1, the samples' size.</summary>
    private const double Tolerance = 1e-10;

    public static (bool Agree, string Verdict) Judge(string expected, string found)
    {
        expected = WithoutClipIds(expected);
        found = WithoutClipIds(found);
        if (expected == found)
            return (Agree: true, "identical");
        if (Skeleton(expected) != Skeleton(found))
            return (Agree: false, "DIFFERENT text");

        double largest = Numbers(expected).Zip(Numbers(found), Difference).Max();
        if (largest <= Tolerance)
            return (Agree: true, $"within {largest:0e0}");
        return (Agree: false, $"DIFFERENT by {largest:0e0}");
    }

    /// <summary>The ids of a chart's clip paths are invisible, and may be anything.</summary>
    private static string WithoutClipIds(string text) => ClipId().Replace(text, "");

    [GeneratedRegex("""(?<=id="|url\(#)[\w-]*clip\w*""")]
    private static partial Regex ClipId();

    /// <summary>Integers stay, since counts and exact values must not change at all.</summary>
    private static string Skeleton(string text) => FloatingPoint().Replace(text, "#");

    private static IEnumerable<double> Numbers(string text) =>
        FloatingPoint().Matches(text).Select(match => double.Parse(match.ValueSpan, CultureInfo.InvariantCulture));

    private static double Difference(double expected, double found) =>
        Math.Abs(found - expected) / Math.Max(1, Math.Abs(expected));

    /// <summary>A number with a point, an exponent or both.</summary>
    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")]
    private static partial Regex FloatingPoint();
}
