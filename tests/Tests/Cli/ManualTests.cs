using System.Globalization;
using System.Text.RegularExpressions;

namespace ZonalFusion.Tests;

public sealed partial class ManualTests : IDisposable
{
    private readonly Sandbox box = new();

    /// <summary>In a console block every line after a command must be a line of its output; the digits of rounding errors may differ.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/commands.md")]
    public void TheExamplesRunAndPrintWhatIsShown(string page)
    {
        static string Plain(string text) => Spaces().Replace(RoundingError().Replace(text, "#"), " ").Trim();
        string[] examples =
        [
            .. ConsoleBlock()
                .Matches(Read(page))
                .SelectMany(block =>
                    block.Groups[1].Value.Split("$ zonalfusion ", StringSplitOptions.RemoveEmptyEntries)
                ),
        ];
        Assert.NotEmpty(examples);
        foreach (
            string[] lines in examples.Select(example => example.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        )
        {
            var outcome = box.Run(
                "",
                [
                    .. lines[0]
                        .Split(' ')
                        .Select(word =>
                            word.StartsWith("examples/", StringComparison.Ordinal) ? Path.Join(Sandbox.Repository, word)
                            : FileName().IsMatch(word) ? box[word]
                            : word
                        ),
                ]
            );
            outcome.Expect(outcome.Output.Contains("REFUTED") ? 1 : 0);
            Assert.All(lines.Skip(1).Where(line => line.Trim() != "..."), line =>
                Assert.Contains(Plain(line), outcome.Output.Split('\n').Select(Plain))
            );
        }
    }

    [Fact]
    public void EveryLimitStandsOnThePageOfLimits() =>
        Assert.All(
            new[]
            {
                typeof(Symbolic.SymbolicLimits),
                typeof(Numeric.NumericLimits),
                typeof(Formats.FileLimits),
                typeof(Codegen.GeneratorLimits),
            }.SelectMany(limits => limits.GetFields()),
            limit =>
                Assert.Contains(
                    $"| {((int)limit.GetRawConstantValue()!).ToString("N0", CultureInfo.InvariantCulture)} |",
                    Read("docs/limits.md")
                )
        );

    [Fact]
    public void EveryOptionIsInTheManual()
    {
        var commands = Command()
            .Matches(box.Run("--help").Output.Split("Commands:")[1].Split("Example:")[0])
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.Contains("fuse", commands);
        Assert.All(
            commands
                .SelectMany(command => Option().Matches(box.Run(command + " --help").Output))
                .Select(option => option.Value)
                .Distinct(),
            option => Assert.Contains(option, Read("docs/commands.md"))
        );
    }

    public void Dispose() => box.Dispose();

    private static string Read(string page) => File.ReadAllText(Path.Join(Sandbox.Repository, page));

    [GeneratedRegex("```console\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ConsoleBlock();

    [GeneratedRegex(@"[0-9.]+e-1[0-9]")]
    private static partial Regex RoundingError();

    [GeneratedRegex(" +")]
    private static partial Regex Spaces();

    [GeneratedRegex(@"^[\w.]+\.[a-z]+$")]
    private static partial Regex FileName();

    [GeneratedRegex("^  ([a-z-]+)", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex("--[a-z-]+")]
    private static partial Regex Option();
}
