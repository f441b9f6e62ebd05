namespace ZonalFusion.Tests;

/// <summary>
/// Other tests choose a width. These take instructions away, which also changes the runtime's own code.
/// </summary>
[Trait("Category", "Primitives")]
public class InstructionSetTests
{
    private static readonly string[] DemoErrors = ["libraryError", "kernelError", "epsilon"];
    private static readonly string[] ExactCommands = ["trace-moment -t 13", "derive -t 14 --expand"];

    [Theory]
    [InlineData("DOTNET_PreferredVectorBitWidth", "256")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void TheWholeJobRunsWithInstructionSetsSwitchedOff(string variable, string value)
    {
        using var box = new Sandbox();
        Outcome RunRestricted(string line) => Sandbox.Finish(box.Start(line, shell: null, (variable, value))).Expect(0);

        var demo = RunRestricted("demo --format json").Json;
        string? vectorPath = demo.GetProperty("vectorPath").GetString();
        Assert.NotEqual("Vector512", vectorPath);
        if (variable == "DOTNET_EnableHWIntrinsic")
            Assert.Equal("scalar", vectorPath);
        foreach (string key in DemoErrors)
            Assert.InRange(demo.GetProperty(key).GetDouble(), 0, 1e-12);

        var design = RunRestricted("design -t 2 -k 3 -d 6 -n 26 --format json").Json;
        Assert.InRange(design.GetProperty("epsilon").GetDouble(), 0, 1e-13);

        foreach (string line in ExactCommands)
            Assert.Equal(box.Run(line).Output, RunRestricted(line).Output);
    }
}
