using System.Diagnostics;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

/// <summary>What only shows in a process of its own. These need a POSIX shell.</summary>
public sealed class ProcessTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void SamplesComeThroughAPipeUnderAGermanLocale()
    {
        var outcome = Sandbox
            .Finish(
                box.Start("moments - -t 2 --format json --threads 1", null, ("LC_ALL", "de_DE.UTF-8")),
                "1.5\n2.5\n"
            )
            .Expect(0);
        Assert.Equal(0.25, outcome.Json.GetProperty("central")[1][0].GetDouble());
    }

    [Fact]
    public void AClosedPipeEndsQuietly() =>
        Assert.Equal(new Outcome(0, "Tra", ""), Sandbox.Finish(box.Start("trace-moment -t 16", "\"$@\" | head -c 3")));

    [Fact]
    public void TheOldFileSurvivesAFullDiskAndAnOutputThatIsAnInput()
    {
        box.Write("old.json", "1\n2\n");

        // The runtime maps its own code through a file, which the limit would hit first.
        Sandbox
            .Finish(
                box.Start(
                    "trace-moment -t 14 -o old.json",
                    "ulimit -f 100; exec \"$@\"",
                    ("DOTNET_EnableWriteXorExecute", "0")
                )
            )
            .Expect(2, "old.json: cannot write it");
        File.CreateSymbolicLink(box["link.json"], "old.json");
        box.Run("moments @old.json -t 1 -o @link.json").Expect(2, "also an input");
        Assert.Equal("1\n2\n", File.ReadAllText(box["old.json"]));
        Assert.Equal(2, Directory.GetFiles(box.Folder).Length);
    }

    [Fact]
    public void CtrlCKeepsTheOldFile()
    {
        box.Write("old.json", "old");
        var process = box.Start("zonal -t 26 -o old.json");
        while (
            !Directory.GetFiles(box.Folder, "*.tmp").Any(file => new FileInfo(file) is { Exists: true, Length: > 0 })
            && !process.HasExited
        )
        {
            Thread.Sleep(20);
        }

        Interrupt(process).Expect(130);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(box.Folder))));
    }

    [Fact]
    public void CtrlCWritesTheBestDesign()
    {
        var process = box.Start("design -t 3 -k 1 -d 3 -n 10 --time-limit 600 -o best.json");
        while (!process.HasExited && process.TotalProcessorTime < TimeSpan.FromSeconds(4))
        {
            Thread.Sleep(50);
            process.Refresh();
        }

        Interrupt(process).Expect(1, "interrupted; the best set found was written");
        Assert.Equal(10, SensorFile.Read(box["best.json"]).Count);
    }

    [Fact]
    public void UnderACapOnMemoryTablesStreamAndLargeWorkIsRefused()
    {
        (string, string) cap = ("DOTNET_GCHeapHardLimit", "0x4000000");
        Assert.Equal(
            8_000_000,
            Sandbox
                .Finish(
                    box.Start(
                        "moments - -t 4 --format json",
                        "yes 1.5,2.25,3 2>/dev/null | head -n 8000000 | \"$@\"",
                        cap
                    )
                )
                .Expect(0)
                .Json.GetProperty("count")
                .GetInt32()
        );
        box.Write("wide.csv", Direct.Csv(Direct.Samples(3, 100, 1)));
        Assert.All(["moments wide.csv -t 4", "trace-moment -t 26", "design -t 4 -k 2 -d 6 --method solve"], line =>
            Sandbox.Finish(box.Start(line, null, cap)).Expect(2, "would need")
        );
    }

    public void Dispose() => box.Dispose();

    // SIGTERM takes the same path as Ctrl-C, and unlike SIGINT it is not ignored by the children of a background job.
    private static Outcome Interrupt(Process process)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        return Sandbox.Finish(process);
    }
}
