using System.Text.Json;

namespace ZonalFusion.Tests;

/// <summary>A command's exit code, standard output and standard error.</summary>
internal sealed record Outcome(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    /// <summary>Asserts the exit code, and that standard error holds each of these texts.</summary>
    public Outcome Expect(int code, params string[] messageParts)
    {
        Assert.True(Code == code, $"exit {Code}, not {code}: {Error}");
        foreach (string part in messageParts)
            Assert.Contains(part, Error, StringComparison.Ordinal);
        return this;
    }
}
