namespace ZonalFusion.Benchmarks;

/// <summary>A command that two builds run side by side. <see cref="InputFiles"/> makes its inputs.</summary>
internal sealed record ComparedCommand(string Line, int ExitCode = 0)
{
    public static IReadOnlyList<ComparedCommand> All { get; } =
    [
        // Start-up: the work itself takes next to no time.
        new("--help"),
        new("derive -t 3"),
        new("moments small.csv -t 4"),
        new("fuse small-measured.json"),
        new("demo"),
        // Exact formulas.
        new("derive -t 22 -o out.json"),
        new("derive -t 6 --format latex"),
        new("trace-moment -t 20 -o out.json"),
        new("trace-moment -t 30 -k 3 -d 37 -o out.json"),
        new("zonal -t 16 -o out.json"),
        new("kernel -t 12 -k 3 -d 8 -o out.json"),
        new("verify --paper", ExitCode: 1),
        // Sensors.
        new("design -t 4 -k 2 -d 4 --method catalogue -o out.json"),
        new("design -t 6 -k 2 -d 4 -n 408 --equal-weights -o out.json"),
        new("design -t 4 -k 2 -d 5 -o out.json"),
        new("design -t 3 -k 2 -d 5 --method solve -o out.json"),
        new("design -t 4 -k 3 -d 20 -n 1200 --method random -o out.json"),
        new("check small-sensors.json -t 4 -o out.json"),
        new("check large-sensors.json -t 4 -o out.json"),
        // Samples.
        new("measure small.csv --sensors small-sensors.json -t 4 -o out.json"),
        new("measure long.csv --sensors medium-sensors.json -t 4 -o out.json"),
        new("measure long.npy --sensors medium-sensors.json -t 4 -o out.json"),
        new("moments long.csv -t 4 -o out.json"),
        new("moments long.npy -t 4 -o out.json"),
        new("moments wide.npy -t 4 -o out.json"),
        // Fusion.
        new("fuse small-measured.json --method formula -o out.json"),
        new("fuse small-measured.json -o out.html"),
        new("fuse medium-measured.json --method auto -o out.json"),
        new("fuse large-measured.json --method auto -o out.json"),
        new("fuse large-measured.json --method formula -o out.json"),
        new("fuse wide-measured.json --method formula -o out.json"),
        // Kernels.
        new("generate -t 4 -k 2 -d 4"),
        new("generate -t 6 -k 2 -d 12"),
        new("generate -t 4 --sensors small-sensors.json"),
        new("generate -t 3 --sensors medium-sensors.json"),
    ];

    public string[] Words => Line.Split(' ');

    /// <summary>The file after -o, or null if the result goes to standard output.</summary>
    public string? OutputFile => Words.SkipWhile(word => word != "-o").ElementAtOrDefault(1);
}
