using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace ZonalFusion.Benchmarks;

/// <summary>
/// Tells whether two builds gave the same result, up to rounding and further JSON keys.
/// </summary>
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
        double largest = expected.StartsWith('{')
            ? Difference(JsonNode.Parse(expected), JsonNode.Parse(found))
            : Difference(expected, found);
        if (double.IsInfinity(largest))
            return (Agree: false, "DIFFERENT text");
        if (largest <= Tolerance)
            return (Agree: true, $"within {largest:0e0}");
        return (Agree: false, $"DIFFERENT by {largest:0e0}");
    }

    /// <summary>The ids of a chart's clip paths are invisible, and may be anything.</summary>
    private static string WithoutClipIds(string text) => ClipId().Replace(text, "");

    [GeneratedRegex("""(?<=id="|url\(#)[\w-]*clip\w*""")]
    private static partial Regex ClipId();

    /// <summary>The largest difference of the expected values; infinite if one is gone or is another text.</summary>
    private static double Difference(JsonNode? expected, JsonNode? found)
    {
        if (expected is JsonObject members && found is JsonObject others)
            return members.Select(member => Difference(member.Value, others[member.Key])).DefaultIfEmpty().Max();
        if (expected is JsonArray items && found is JsonArray otherItems && items.Count == otherItems.Count)
            return items.Zip(otherItems, Difference).DefaultIfEmpty().Max();
        if (expected?.GetValueKind() == JsonValueKind.Number && found?.GetValueKind() == JsonValueKind.Number)
            return Difference(expected.GetValue<double>(), found.GetValue<double>());
        return JsonNode.DeepEquals(expected, found) ? 0 : double.PositiveInfinity;
    }

    /// <summary>
    /// Infinite if more than floating-point numbers differ, since counts and exact values must not change.
    /// </summary>
    private static double Difference(string expected, string found)
    {
        if (FloatingPoint().Replace(expected, "#") != FloatingPoint().Replace(found, "#"))
            return double.PositiveInfinity;
        return Numbers(expected).Zip(Numbers(found), Difference).Max();
    }

    private static IEnumerable<double> Numbers(string text) =>
        FloatingPoint().Matches(text).Select(match => double.Parse(match.ValueSpan, CultureInfo.InvariantCulture));

    private static double Difference(double expected, double found) =>
        Math.Abs(found - expected) / Math.Max(1, Math.Abs(expected));

    /// <summary>A number with a point, an exponent or both.</summary>
    [GeneratedRegex(@"-?[0-9]+(\.[0-9]+([eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)")]
    private static partial Regex FloatingPoint();
}
