using System.Text.Json;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

internal static class Formulas
{
    public static RationalFunction K => RationalFunction.K;

    public static RationalFunction D => RationalFunction.D;

    public static RationalFunction Parse(string text) => ClaimVerifier.Verify("0 = " + text)[0].Stated;

    public static Rational Fraction(long top, long bottom) => Exact.Fraction(top, bottom);

    public static IEnumerable<JsonElement> Reference(string name) =>
        JsonSerializer
            .Deserialize<JsonElement>(
                File.ReadAllText(Path.Join(Sandbox.Repository, "tests/Tests/Reference", name + ".json"))
            )
            .EnumerateArray();

    public static int? Optional(this JsonElement entry, string key) =>
        entry.GetProperty(key).ValueKind == JsonValueKind.Null ? null : entry.GetProperty(key).GetInt32();

    public static Partition PartitionOf(this JsonElement entry) =>
        new(entry.GetProperty("partition").Deserialize<int[]>());

    public static Rational[,] Matrix(int size, Func<int, int, Rational> entry)
    {
        var matrix = new Rational[size, size];
        for (int i = 0; i < size * size; i++)
            matrix[i / size, i % size] = entry(i / size, i % size);
        return matrix;
    }
}
