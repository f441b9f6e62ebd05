using System.CommandLine;
using ZonalFusion.Formats;

namespace ZonalFusion.Cli;

internal sealed class DesignCommand : Verb
{
    private readonly Option<int?> order = SharedOptions.Order(required: true);
    private readonly DesignSettings settings = new();
    private readonly SensorOptions sensorOptions = new();
    private readonly TableOptions tableOptions = new();

    public DesignCommand()
        : base(
            "design",
            "Build sensors, or find weights for given ones. Exits with 1 if the target is missed.",
            example: "design -t 4 -k 2 -d 4 -o sensors.json",
            [OutputFormat.Text, OutputFormat.Json, OutputFormat.Csv]
        )
    {
        Declare([
            order,
            sensorOptions.Rank,
            sensorOptions.Dim,
            .. settings.All,
            .. sensorOptions.Coordinates,
            .. tableOptions.All,
        ]);
    }

    protected override OutputFormat FileFormat => OutputFormat.Json;

    protected override int Run(Invocation run)
    {
        var job = new DesignJob(run, settings, run.Require(order));
        DesignOutcome outcome;
        if (settings.StartPath(run) is { } path)
            outcome = job.Improve(sensorOptions.ReadSensors(run, path, tableOptions.Read(run), job.Order));
        else
            outcome = job.Create(run.Require(sensorOptions.Rank), run.Require(sensorOptions.Dim));

        // The sensors are written even if they miss the target.
        Show(run, outcome.Report);
        if (outcome.Miss is null)
            return ExitCode.Done;
        run.Terminal.Warn(outcome.Miss);
        return ExitCode.No;
    }

    private static void Show(Invocation run, DesignReport report)
    {
        if (run.Format == OutputFormat.Json)
            run.Write(report.WriteJson);
        else if (run.Format == OutputFormat.Csv)
            run.WriteText(report.WriteCsv);
        else
            run.WriteText(report.WriteText);

        if (run.WritesFile)
            run.Terminal.Note(report.ToString());
    }
}
