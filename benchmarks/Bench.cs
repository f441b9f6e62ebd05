using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using ZonalFusion.Numeric;

namespace ZonalFusion.Benchmarks;

/// <summary>Timers, processes and a scratch folder.</summary>
internal sealed class Bench(string program) : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("zonalfusion-bench-");

    public string this[string name] => Path.Join(folder.FullName, name);

    /// <summary>The best time of one call, after half a second of warming up, as the peers take theirs.</summary>
    public static double Best(Action action)
    {
        var clock = Stopwatch.StartNew();
        long calls = 0;
        for (; calls < 1 || clock.Elapsed.TotalSeconds < 0.5; calls++)
            action();
        long batch = Math.Max(1, calls / 2000);
        double best = double.PositiveInfinity;
        for (int run = 0; run < 3 || clock.Elapsed.TotalSeconds < 1.5; run++)
        {
            long start = Stopwatch.GetTimestamp();
            for (long i = 0; i < batch; i++)
                action();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds / batch);
        }

        return best;
    }

    public static string Time(double seconds) =>
        seconds >= 1 ? $"{seconds:0.0#} s"
        : seconds >= 1e-3 ? $"{seconds * 1e3:g3} ms"
        : seconds >= 1e-6 ? $"{seconds * 1e6:g3} µs"
        : $"{seconds * 1e9:g3} ns";

    public static void Row(params object[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static void Header(params string[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells)} |\n|{string.Concat(cells.Select(_ => "---|"))}");

    public static void Check(bool holds, string what)
    {
        if (!holds)
            throw new InvalidOperationException($"Wrong result: {what}.");
    }

    public static void CheckClose(ReadOnlySpan<double> expected, ReadOnlySpan<double> found, string what)
    {
        double[] difference = found.ToArray();
        Blas.AddScaled(-1, expected, difference);
        Check(expected.Length == found.Length && Blas.Largest(difference) <= 1e-10 * Blas.Largest(expected), what);
    }

    /// <summary>The number after a word in a peer's output.</summary>
    public static double After(string output, string word) =>
        double.Parse(output.Split().SkipWhile(token => token != word).ElementAt(1), CultureInfo.InvariantCulture);

    public void Save(string name, ReadOnlySpan<double> values) =>
        File.WriteAllBytes(this[name], MemoryMarshal.AsBytes(values));

    public double[] Load(string name) => MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(this[name])).ToArray();

    public JsonElement Json(string name) => JsonSerializer.Deserialize<JsonElement>(File.ReadAllBytes(this[name]));

    /// <summary>The best wall time of a whole command, with start-up and output, and its peak memory.</summary>
    public (double Seconds, double Megabytes) Command(string line, int runs = 3) =>
        Measure([program, .. line.Split(' ')], runs);

    public (double Seconds, double Megabytes) Measure(string[] command, int runs)
    {
        var results = Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                Execute(["/usr/bin/time", "-f", "%M", "-o", this["memory"], .. command]);
                return (
                    Stopwatch.GetElapsedTime(start).TotalSeconds,
                    double.Parse(File.ReadAllText(this["memory"]), CultureInfo.InvariantCulture) * 1024 / 1e6
                );
            })
            .ToList();
        return (results.Min(result => result.Item1), results.Max(result => result.Item2));
    }

    /// <summary>Runs a peer with the system's Python, and with OpenBLAS free to use the processor's best instructions.</summary>
    public string Peer(string line, int? threads = null) =>
        Execute(
            [
                .. line.StartsWith("sage", StringComparison.Ordinal)
                    ? ["sage", "-python"]
                    : (string[])["/usr/bin/python3"],
                Path.Join(AppContext.BaseDirectory, "peers", line.Split(' ')[0]),
                .. line.Split(' ')[1..],
            ],
            threads
        );

    public string Execute(string[] command, int? threads = null)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("OPENBLAS_CORETYPE");
        start.Environment.Remove("OPENBLAS_L2_SIZE");
        start.Environment["OPENBLAS_NUM_THREADS"] = $"{threads ?? Environment.ProcessorCount}";
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}{output}");
    }

    public void Dispose() => folder.Delete(recursive: true);
}
