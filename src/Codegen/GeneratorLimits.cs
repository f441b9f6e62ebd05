namespace ZonalFusion.Codegen;

/// <summary>The limits of generated code. docs/limits.md lists them, and a test holds the two together.</summary>
internal static class GeneratorLimits
{
    public const int TableEntries = 500_000;
}
