using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

/// <summary>Output that takes a path of its own because it is long.</summary>
public sealed class LargeOutputTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void ManyMomentsComeBackFromJsonToTheLastBit()
    {
        var moments = Lab.MomentsOf(Direct.Samples(5, dim: 30, seed: 1), order: 4);
        AtomicFile.Write(box["moments.json"], stream => MomentFile.Write(stream, moments));
        var read = MomentFile.Read(box["moments.json"]);
        Assert.Equal(moments.CentralSeries, read.CentralSeries);
        Assert.Equal(moments.RawSeries, read.RawSeries);
    }

    [Fact]
    public Task AHighOrderIsWrittenAsAShortSum()
    {
        string text = box.Run("derive -t 7 -k 2").Expect(0, "--expand").Output;
        return Verify(text)
            .UseDirectory(Path.Join(Sandbox.Repository, "snapshots"))
            .UseFileName("order-7-short")
            .DisableDiff();
    }

    public void Dispose() => box.Dispose();
}
