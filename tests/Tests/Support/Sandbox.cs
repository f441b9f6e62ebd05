using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ZonalFusion.Cli;

namespace ZonalFusion.Tests;

internal sealed record Outcome(int Code, string Output, string Error)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Output);

    public Outcome Expect(int code, params string[] messageParts)
    {
        Assert.True(Code == code, $"exit {Code}, not {code}: {Error}");
        Assert.All(messageParts, part => Assert.Contains(part, Error, StringComparison.Ordinal));
        return this;
    }
}

/// <summary>A folder of its own for one test, in which command lines run. A word that starts with @ names a file there.</summary>
internal sealed class Sandbox : IDisposable
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public string Folder { get; } = Directory.CreateTempSubdirectory("zonalfusion-").FullName;

    public string this[string name] => Path.Join(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Runs in this process. The extra arguments are taken as they are.</summary>
    public Outcome Run(string line, params string[] extra)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        int code = App.Run([.. Words(line), .. extra], output, new Terminal(() => error));
        return new(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public JsonElement Json(string line, params string[] extra) => Run(line + " --format json", extra).Expect(0).Json;

    /// <summary>Starts the program as a process of its own, behind an optional prefix of shell commands.</summary>
    public Process Start(string line, string? shell = null, params (string Name, string Value)[] environment)
    {
        string[] command = ["dotnet", typeof(App).Assembly.Location, .. Words(line)];
        command = shell is null ? command : ["sh", "-c", shell, "sh", .. command];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Folder,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }

    public static Outcome Finish(Process process, string input = "")
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            process.WaitForExit();
            return new(process.ExitCode, output.Result, error.Result);
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRepository(string folder) =>
        File.Exists(Path.Join(folder, "ZonalFusion.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);

    private IEnumerable<string> Words(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0] == '@' ? this[word[1..]] : word);
}
