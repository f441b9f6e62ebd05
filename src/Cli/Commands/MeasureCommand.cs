using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Cli;

internal sealed class MeasureCommand : Verb
{
    private readonly Argument<string> file;
    private readonly Option<int?> order,
        rank,
        dim;
    private readonly Option<string?> sensorsFile,
        sensorId,
        idPrefix;
    private readonly InputOptions input;

    public MeasureCommand()
        : base(
            "measure",
            "Compute the moments that sensors report, from samples.",
            "measure samples.csv --sensors sensors.json -t 4 -o measured.json",
            Format.Text,
            Format.Json
        )
    {
        file = Operand<string>(
            "SAMPLES",
            "A table, workbook or NumPy array with a sample in each row; - for standard input.",
            ArgumentArity.ExactlyOne
        );
        sensorsFile = Text("--sensors", "FILE", "A sensors file or a bare list of numbers.");
        sensorsFile.Required = true;
        order = OrderOption();
        sensorId = Text("--sensor", "ID", "The samples are the k columns that this one sensor recorded.");
        idPrefix = Text("--id-prefix", "TEXT", "Put this before every id.");
        (rank, dim) = GrassmannianOptions(", for a bare list");
        input = new InputOptions(this, Inputs.Samples | Inputs.Sensors);
    }

    protected override Format FileFormat => Format.Json;

    protected override int Run(Call call)
    {
        var (t, sensorsPath, id) = (call.Require(order), call.Get(sensorsFile)!, call.Get(sensorId));
        SymbolicLimits.RequireOrder(t, NumericLimits.MomentOrder);
        var sensors = input.ReadSensors(call, sensorsPath, call.Get(rank), call.Get(dim), t);
        if (id is not null)
        {
            sensors = new SensorSet([
                sensors.FirstOrDefault(sensor => sensor.Id == id)
                    ?? throw new InputException(
                        $"{sensorsPath}: it has no sensor '{id}', only {SensorSet.Names([.. sensors.Select(sensor => sensor.Id)])}"
                    ),
            ]);
        }

        sensors = sensors.WithIdPrefix(call.Get(idPrefix) ?? "");

        using var samples = new SampleReader(call.Input(call.Get(file)!), input.Read(call));
        if (samples.Dim != (id is null ? sensors.Dim : sensors.Rank))
        {
            string needed = id is null
                ? $"the sensors of {sensorsPath} have dimension d = {sensors.Dim}"
                : $"sensor '{id}' records k = {sensors.Rank}";
            throw new InputException(
                $"{samples.Name}: it has {samples.Dim} column(s) of numbers, but {needed}; --columns picks some"
            );
        }

        var stream = new SampleStream(samples.Dim, sensors.Rank, t, id is null ? sensors.ToMatrixArray() : []);
        InputOptions.Feed(call, samples, (block, length) => stream.Add(block.AsSpan(0, length)));
        MeasurementView.Write(
            call,
            new Measurements(
                sensors,
                InputFile.Guard(samples.Name, stream.Snapshot),
                id is null ? samples.Columns : null
            )
        );
        return App.Done;
    }
}
