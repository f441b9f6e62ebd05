using ZonalFusion.Codegen;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

public sealed class SnapshotTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("paper-audit", "verify --paper")]
    [InlineData("order-4", "derive -t 4;derive -t 4 --domain sphere;trace-moment -t 4")]
    [InlineData("order-5", "derive -t 5;derive -t 5 --domain sphere;trace-moment -t 5")]
    [InlineData("order-6", "derive -t 6;derive -t 6 --domain sphere;trace-moment -t 6")]
    [InlineData(
        "exports",
        "derive -t 2 --format latex;derive -t 2 --format sympy;trace-moment -t 2 --format mathematica;zonal -t 2 --basis monomial --format mathematica"
    )]
    [InlineData("kernel-general", "generate -t 2 -k 2 -d 3")]
    public Task CommandOutput(string name, string commands) =>
        Snapshot(
            name,
            string.Join(
                "\n",
                commands.Split(';').Select(command => $"$ zonalfusion {command}\n{box.Run(command).Output}")
            )
        );

    [Fact]
    public Task ThePapersConstantsBesideTheDerivedOnes() =>
        Snapshot(
            "paper-constants",
            string.Concat(
                Symbolic
                    .ClaimVerifier.Verify(Symbolic.ClaimVerifier.PaperClaims)
                    .Select(verdict =>
                        $"{verdict.Id}{(verdict.Holds ? "" : " (misprinted)")}\n  printed  {verdict.Stated}\n  derived  {verdict.Derived}\n"
                    )
            )
        );

    [Theory]
    [InlineData("kernel-straight-line", "in straight-line code", 3, 1, 3, 0)]
    [InlineData("kernel-sparse", "sparse", 3, 1, 15, 0)]
    [InlineData("kernel-folded", "in vector code", 3, 1, 3, 12)]
    [InlineData("kernel-staged", "The lift", 4, 3, 7, 150)]
    public Task BuiltInKernel(string name, string kind, int order, int rank, int dim, int count)
    {
        var random = new Random(1);
        var sensors =
            count == 0
                ? SensorDesign.Coordinate(order, rank, dim)
                : SensorSet.FromMatrices(rank, dim, random.GetItems<double>([-3, -2, -1, 1, 2, 3], count * rank * dim));
        string source = Generator.Generate(order, sensors);
        Assert.Contains(kind, source);

        // Of a large kernel the snapshot keeps the code, and leaves out the tables and the list of sensors.
        var lines = source
            .Split('\n')
            .Where(line =>
                sensors.Count < 20
                || line.TrimStart() is not (['-' or (>= '0' and <= '9'), ..] or ['/', '/', ' ', ' ', ' ', ..])
            );
        return Snapshot(name, string.Join('\n', lines));
    }

    [Theory]
    [InlineData(
        "src/Cli/Demo/DemoKernel.g.cs",
        "generate -t 4 -k 2 -d 4 --namespace ZonalFusion.Cli --class DemoKernel"
    )]
    [InlineData(
        "examples/Embedded/Tripod.g.cs",
        "generate -t 3 --namespace Embedded --class Tripod --sensors",
        "examples/sensors.json"
    )]
    public void CheckedInKernelsAreWhatTheGeneratorWrites(string path, string command, params string[] files) =>
        Assert.Equal(
            File.ReadAllText(Path.Join(Sandbox.Repository, path)),
            box.Run(command, [.. files.Select(file => Path.Join(Sandbox.Repository, file))]).Expect(0).Output
        );

    public void Dispose() => box.Dispose();

    private static Task Snapshot(string name, string text) =>
        Verify(text).UseDirectory(Path.Join(Sandbox.Repository, "snapshots")).UseFileName(name).DisableDiff();
}
