using System.Reflection;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Tests;

/// <summary>
/// The tool and the MSBuild package use the libraries' public API alone, so a program can do all that they do.
/// </summary>
public sealed class BorderTests
{
    /// <summary>Linked source, private reflection, and the attributes that switch off checks of access.</summary>
    private static readonly string[] WaysRound = ["<Compile", "NonPublic", "UnsafeAccessor", "IgnoresAccessChecksTo"];

    [Theory]
    [InlineData("ZonalFusion.Common")]
    [InlineData("ZonalFusion.Symbolic")]
    [InlineData("ZonalFusion.Numeric")]
    [InlineData("ZonalFusion.Codegen")]
    [InlineData("ZonalFusion.Formats")]
    public void ALibraryShowsThemNoInternals(string library)
    {
        var attributes = Assembly.Load(library).GetCustomAttributes<InternalsVisibleToAttribute>();
        string[] friends = [.. attributes.Select(attribute => attribute.AssemblyName)];

        Assert.Contains("ZonalFusion.Tests", friends);
        Assert.DoesNotContain("zonalfusion", friends, StringComparer.OrdinalIgnoreCase);
        Assert.DoesNotContain("ZonalFusion.Build", friends, StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("Cli")]
    [InlineData("Build")]
    public void TheyTakeNoWayRound(string project)
    {
        string folder = Path.Join(Sandbox.Repository, "src", project);
        string[] sources = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories);
        foreach (string file in sources.Append(Path.Join(folder, project + ".csproj")))
        {
            string text = File.ReadAllText(file);
            foreach (string way in WaysRound)
                Assert.False(text.Contains(way), $"{file} has {way}");
        }
    }
}
