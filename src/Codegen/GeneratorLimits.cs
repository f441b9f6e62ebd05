using System.Globalization;

namespace ZonalFusion.Codegen;

/// <summary>The limits of generated code. docs/limits.md lists them, and a test holds the two together.</summary>
internal static class GeneratorLimits
{
    /// <summary>The numbers in all tables of a file together.</summary>
    public const int TableEntries = 500_000;

    public static void RequireTables(double entries)
    {
        if (entries > TableEntries)
            throw TablesTooLarge(entries);
    }

    public static InputException TablesTooLarge(double entries) =>
        TooLarge(string.Create(CultureInfo.InvariantCulture, $"tables of {entries:G4} numbers"));

    public static InputException TooLarge(string need) =>
        new(
            $"the generated file would need {need}, and the limit is {TableEntries} numbers; "
                + "at this size use the library's prepared Fuser (ZonalFusion.Numeric)"
        );
}
