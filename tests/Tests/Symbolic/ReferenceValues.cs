using System.Text.Json;

namespace ZonalFusion.Tests;

/// <summary>The files in tests/Tests/Reference, whose README says where they come from.</summary>
internal static class ReferenceValues
{
    public static ZonalEntry[] ZonalPolynomials() => Read<ZonalEntry>("zonal.json");

    public static TraceMomentEntry[] TraceMoments() => Read<TraceMomentEntry>("trace-moments.json");

    public static ReconstructionEntry[] Reconstructions() => Read<ReconstructionEntry>("reconstruction.json");

    private static T[] Read<T>(string name)
    {
        string text = File.ReadAllText(Path.Join(Sandbox.Repository, "tests/Tests/Reference", name));
        var entries = JsonSerializer.Deserialize<T[]>(text, JsonSerializerOptions.Web)!;
        Assert.NotEmpty(entries);
        return entries;
    }

    public sealed record Term(int[] Partition, string Coefficient)
    {
        public (Symbolic.Partition, string) AsPair() => (new Symbolic.Partition(Partition), Coefficient);
    }

    public sealed record ZonalEntry(int[] Partition, Term[] Terms);

    public sealed record TraceMomentEntry(int Order, int? Rank, int? Dim, Term[] Terms, string Bound);

    public sealed record ReconstructionEntry(int Order, int? Rank, int? Dim, string[] Euclidean, string[] Sphere);
}
