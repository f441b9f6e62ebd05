using System.Text.Json;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

/// <summary>A refusal that stands for another failure keeps it among its inner exceptions.</summary>
public sealed class RefusalCauseTests : IDisposable
{
    private readonly Sandbox box = new();

    [Fact]
    public void AMissingFile() =>
        AssertCause<FileNotFoundException>(() => SensorFile.Read(box["none"]), "no such file");

    [Fact]
    public void DamagedGzip()
    {
        string path = box.Write("f", [0x1F, 0x8B, .. "no deflate stream"u8]);
        AssertCause<InvalidDataException>(() => new SampleReader(path), "the compressed data is damaged");
    }

    [Fact]
    public void ADamagedWorkbook()
    {
        string path = box.Write("f", "PK\u0003\u0004 and no archive");
        AssertCause<InvalidDataException>(() => new SampleReader(path), "no workbook that can be read");
    }

    [Fact]
    public void AnUnknownEncoding()
    {
        string path = box.Write("f", "1 = 1");
        var options = new ReadOptions { Encoding = "runes" };
        AssertCause<ArgumentException>(() => ExactFile.ReadClaims(path, options), "the encoding 'runes' is unknown");
    }

    [Fact]
    public void MalformedJson() =>
        AssertCause<JsonException>(() => MomentFile.Read(box.Write("f", "{]")), "malformed JSON");

    [Theory]
    [InlineData("""{"\ud800": 1, "a": 2}""", "a key is not valid Unicode")]
    [InlineData("""{"format": "\ud800"}""", "'format' is not valid Unicode")]
    public void HalfASurrogatePair(string json, string message) =>
        AssertCause<InvalidOperationException>(() => MomentFile.Read(box.Write("f", json)), message);

    [Fact]
    public void ARemedySurvivesTheNameOfTheFile()
    {
        var cause = new InputException("twins") { Remedy = Remedy.DistinctIds };
        var refusal = Assert.Throws<InputException>(() => InputFile.Guard<int>("f", () => throw cause));
        Assert.Same(cause, refusal.InnerException);
        Assert.Equal(Remedy.DistinctIds, refusal.Remedy);
    }

    public void Dispose() => box.Dispose();

    private static void AssertCause<TCause>(Func<object> read, string message)
        where TCause : Exception
    {
        var refusal = Assert.Throws<InputException>(read);
        Assert.Contains(message, refusal.Message);

        Exception? cause = refusal;
        while (cause is InputException)
            cause = cause.InnerException;
        Assert.IsAssignableFrom<TCause>(cause);
    }
}
