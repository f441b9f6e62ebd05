using System.CommandLine;
using System.Globalization;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

internal sealed class DesignCommand : Verb
{
    private readonly Option<int?> order = SharedOptions.Order(required: true);
    private readonly DesignSettings settings = new();
    private readonly SensorOptions list = new();
    private readonly TableOptions table = new();

    public DesignCommand()
        : base(
            "design",
            "Build sensors, or find weights for given ones. Exits with 1 if the target is missed.",
            example: "design -t 4 -k 2 -d 4 -o sensors.json",
            [OutputFormat.Text, OutputFormat.Json, OutputFormat.Csv]
        )
    {
        Declare([order, list.Rank, list.Dim, .. settings.All, .. list.Coordinates, .. table.All]);
    }

    protected override OutputFormat FileFormat => OutputFormat.Json;

    protected override int Run(Invocation run)
    {
        int t = run.Require(order);
        string method = settings.ReadMethod(run);
        var options = settings.Read(run);
        if (settings.StartPath(run) is { } path)
        {
            var given = list.ReadSensors(run, path, table.Read(run), t);
            return ShowCubature(run, Improve(run, method, given, t, options), t, method, options);
        }

        int k = run.Require(list.Rank);
        int d = run.Require(list.Dim);
        switch (method)
        {
            case DesignMethod.Coordinate:
                return Show(run, NewReport(run, SensorDesign.Coordinate(t, k, d), t, method, options), miss: null);
            case DesignMethod.Random:
                return ShowRandom(run, SensorDesign.Random(t, k, d, options), t, options);
            default:
                return ShowCubature(run, FindCubature(run, method, t, k, d, options), t, method, options);
        }
    }

    private static DesignResult Improve(Invocation run, string method, SensorSet given, int t, DesignOptions options)
    {
        if (method == DesignMethod.Weights)
            return SensorDesign.Reweight(given, t, options, run.Progress("solving"), run.Cancellation);
        run.SurviveInterrupt();
        return SensorDesign.Polish(given, t, options, run.Progress("polishing"), run.Cancellation);
    }

    private static DesignResult FindCubature(Invocation run, string method, int t, int k, int d, DesignOptions options)
    {
        if (method == DesignMethod.Catalogue)
            return SensorDesign.FromCatalogue(t, k, d, options);
        if (method == DesignMethod.Solve)
            return SensorDesign.Solve(t, k, d, options, run.Progress("solving"), run.Cancellation);
        run.SurviveInterrupt();
        return SensorDesign.Optimize(t, k, d, options, run.Progress("optimising"), run.Cancellation);
    }

    /// <summary>How the search missed its target; null if it did not.</summary>
    private static string? Miss(DesignResult result)
    {
        if (result.IsCubature && !result.Interrupted)
            return null;
        string cause = result.Interrupted ? "interrupted" : "no cubature was reached";
        string epsilon = result.Epsilon.ToString("0.00e0", CultureInfo.InvariantCulture);
        return $"{cause}; the best set found was written, with epsilon = {epsilon}";
    }

    /// <summary>How random sensors fall short of determining the moments; null if they are not known to.</summary>
    private static string? Miss(SensorSurvey survey, int count, int t)
    {
        if (survey.Determination is { } determination)
            return determination.IsDetermined ? null : determination.ToString();
        int fewest = survey.FewestSensors;
        if (count >= fewest)
            return null;
        return $"the sensors do not determine the moments of order {t}, which takes at least {fewest} of them";
    }

    /// <summary>The sensors are written even if they miss the target.</summary>
    private static int Show(Invocation run, DesignReport report, string? miss)
    {
        if (run.Format == OutputFormat.Json)
            run.Write(report.WriteJson);
        else if (run.Format == OutputFormat.Csv)
            run.WriteText(report.WriteCsv);
        else
            run.WriteText(report.WriteText);

        if (run.WritesFile)
            run.Terminal.Note(report.ToString());
        if (miss is null)
            return ExitCode.Done;
        run.Terminal.Warn(miss);
        return ExitCode.No;
    }

    private int ShowCubature(Invocation run, DesignResult result, int t, string method, DesignOptions options)
    {
        var report = NewReport(run, result.Sensors, t, method, options);
        return Show(run, report with { Epsilon = result.Epsilon, IsCubature = result.IsCubature }, Miss(result));
    }

    private int ShowRandom(Invocation run, SensorSet sensors, int t, DesignOptions options)
    {
        var survey = SensorSurvey.Of(sensors, t, options.Space, run.Progress("testing the sensors"), run.Cancellation);
        var forecast = Forecast(run, survey, sensors.Count);
        if (survey.Determination is null)
            run.Terminal.Note("at this size the sensors were counted and not tested; 'fuse' and 'check' test them");

        var report = NewReport(run, sensors, t, DesignMethod.Random, options) with
        {
            Epsilon = survey.Epsilon,
            Forecast = forecast,
            IsDetermined = survey.Determination?.IsDetermined,
        };
        return Show(run, report, Miss(survey, sensors.Count, t));
    }

    private RandomForecast? Forecast(Invocation run, SensorSurvey survey, int count)
    {
        if (survey.Bounds is null)
            return null;
        return new RandomForecast(survey.Bounds, count, settings.Probability(run), settings.TargetEpsilon(run));
    }

    private DesignReport NewReport(Invocation run, SensorSet sensors, int t, string method, DesignOptions options) =>
        new()
        {
            Sensors = sensors.WithIdPrefix(settings.IdPrefix(run)),
            Order = t,
            Method = method,
            Space = options.Space,
        };
}
