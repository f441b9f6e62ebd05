namespace ZonalFusion.Formats;

/// <summary>The limits of files. docs/limits.md lists them, and a test holds the two together.</summary>
internal static class FileLimits
{
    public const int LineLength = 16_000_000;
    public const int JsonNesting = 64;
    public const int LoadedBytes = 1_000_000_000;
    public const int CompressionRatio = 500;
}
