using System.Diagnostics;
using System.Text;
using System.Text.Json;
using ZonalFusion.Cli;

namespace ZonalFusion.Tests;

/// <summary>
/// A folder of its own for one test, in which command lines run. A word that starts with @ names a file there.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    public static string Repository { get; } = FindRepository();

    public string Folder { get; } = Directory.CreateTempSubdirectory("zonalfusion-").FullName;

    /// <summary>The path of a file in the folder.</summary>
    public string this[string name] => Path.Join(Folder, name);

    /// <summary>Gives a process its standard input, and waits for its end.</summary>
    public static Outcome Finish(Process process, string input = "")
    {
        using (process)
        {
            // Both are read at once, since a process stops when one of its pipes is full.
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            process.WaitForExit();
            return new Outcome(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Writes a file, and returns its path.</summary>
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
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    /// <summary>The JSON of a command that must succeed.</summary>
    public JsonElement Json(string line, params string[] extra) => Run(line + " --format json", extra).Expect(0).Json;

    /// <summary>Starts the program as a process of its own, or a shell script in which "$@" stands for that.</summary>
    public Process Start(string line, string? shell = null, params (string Name, string Value)[] environment)
    {
        string[] command = ["dotnet", typeof(App).Assembly.Location, .. Words(line)];
        if (shell is not null)
            command = ["sh", "-c", shell, "sh", .. command];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            WorkingDirectory = Folder,
        };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRepository()
    {
        string folder = AppContext.BaseDirectory;
        while (!File.Exists(Path.Join(folder, "ZonalFusion.sln")))
            folder = Path.GetDirectoryName(folder) ?? throw new IOException("There is no repository.");
        return folder;
    }

    private IEnumerable<string> Words(string line)
    {
        foreach (string word in line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            yield return word[0] == '@' ? this[word[1..]] : word;
    }
}
