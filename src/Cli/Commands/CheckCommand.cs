using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class CheckCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<int?> order,
        rank,
        dim;
    private readonly Option<double?> tolerance;
    private readonly SpaceOptions space;
    private readonly InputOptions input;

    public CheckCommand()
        : base(
            "check",
            "Judge sensors. Exits with 1 only if they do not determine the moments.",
            "check sensors.json -t 4",
            Format.Text,
            Format.Json,
            Format.Html
        )
    {
        file = Operand<string>("FILE", "A sensors file or a bare list of numbers.", ArgumentArity.ExactlyOne);
        order = OrderOption();
        (rank, dim) = GrassmannianOptions(", for a bare list");
        space = new SpaceOptions(this);
        tolerance = Number<double>(
            "--tolerance",
            "EPS",
            "The largest epsilon that counts as a cubature; 1e-12 by default."
        );
        input = new InputOptions(this, Inputs.Sensors);
    }

    protected override int Run(Call call)
    {
        var (t, chosen, path) = (call.Require(order), space.Read(call), call.Get(file)!);
        SymbolicLimits.RequireOrder(t, NumericLimits.CubatureOrder);
        var sensors = input.ReadSensors(call, path, call.Get(rank), call.Get(dim), t);
        InputOptions.NoteWeights(call, sensors, path);
        var report = Cubature.Check(
            sensors,
            t,
            chosen,
            call.Get(tolerance) ?? Cubature.DefaultTolerance,
            call.Terminal.Progress("checking"),
            call.Cancellation
        );
        if (call.Format == Format.Text)
        {
            call.WriteText(writer =>
            {
                writer.WriteLine(Summaries.Title(sensors));
                writer.WriteTable([
                    .. Summaries.Check(report, chosen),
                    [
                        "by order",
                        string.Join(
                            "  ",
                            report.Epsilons.Select((epsilon, i) => $"{i + 1}: {PlainText.Small(epsilon)}")
                        ),
                    ],
                ]);
            });
        }
        else if (call.Format == Format.Html)
        {
            call.Write(stream => HtmlReport.Write(stream, sensors, report, chosen));
        }
        else
        {
            WriteJson(call, sensors, report, chosen);
        }

        if (report.LooksRounded && call.Format != Format.Text)
        {
            call.Terminal.Note(
                "this looks like a rounded cubature; 'design --from FILE --polish' moves it to full precision"
            );
        }

        if (!report.Determination.IsDetermined && (call.Format != Format.Text || call.WritesFile))
            call.Terminal.Warn(report.Determination.ToString());
        return report.Determination.IsDetermined ? App.Done : App.No;
    }

    private static void WriteJson(Call call, SensorSet sensors, CubatureReport report, CubatureSpace space) =>
        call.WriteJson(json =>
        {
            var determination = report.Determination;
            json.WriteShape(determination.Order, sensors.Rank, sensors.Dim);
            json.WriteNumber("count", sensors.Count);
            json.WriteString("space", space.ToString());
            json.WriteOptional("epsilon", report.Epsilon);
            json.WriteNumbers("epsilons", [.. report.Epsilons]);
            json.WriteString("lowerBound", report.LowerBound.ToText());
            json.WriteNumber("tolerance", report.Tolerance);
            json.WriteBoolean("isCubature", report.IsCubature);
            json.WriteNumber("cubatureOrder", report.CubatureOrder);
            json.WriteBoolean("looksRounded", report.LooksRounded);
            json.WriteOptional("errorBound", report.ErrorBound);
            json.WriteBoolean("determined", determination.IsDetermined);
            json.WriteNumber("determinedOrder", determination.DeterminedOrder);
            json.WriteNumber("unknowns", determination.Unknowns);
            json.WriteNumber("systemRank", determination.Rank);
            json.WriteNumber("missingSensors", determination.MissingSensors);
            json.WriteOptional("noiseAmplification", determination.NoiseAmplification);
        });
}
