namespace ZonalFusion.Tests;

/// <summary>
/// The stored file of each JSON format in version 1. The kinds are sensors, measurements and moments.
/// </summary>
internal static class VersionOneFile
{
    public static string PathOf(string kind) =>
        Path.Join(Sandbox.Repository, "tests/Tests/Fixtures", $"{kind}-v1.json");

    public static string TextOf(string kind) => File.ReadAllText(PathOf(kind));
}
