namespace ZonalFusion.Benchmarks;

/// <summary>Prints a Markdown table row by row, as the figures come in.</summary>
internal static class Table
{
    public static void Header(params string[] titles)
    {
        Console.WriteLine();
        Row(titles);
        Console.WriteLine("|" + string.Concat(Enumerable.Repeat("---|", titles.Length)));
    }

    public static void Row(params string[] cells) => Console.WriteLine("| " + string.Join(" | ", cells) + " |");

    public static string Time(double seconds) =>
        seconds switch
        {
            >= 1 => $"{seconds:0.0#} s",
            >= 1e-3 => $"{seconds * 1e3:g3} ms",
            >= 1e-6 => $"{seconds * 1e6:g3} µs",
            _ => $"{seconds * 1e9:g3} ns",
        };

    public static string Memory(Cost cost) => $"{cost.Megabytes:0} MB";

    public static string Ratio(double ratio) => $"{ratio:0.0}";

    /// <summary>For ratios near 1.</summary>
    public static string FineRatio(double ratio) => $"{ratio:0.00}";

    public static string Code(string text) => $"`{text}`";
}
