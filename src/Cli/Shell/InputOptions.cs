using System.CommandLine;
using ZonalFusion.Formats;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

[Flags]
internal enum Inputs
{
    Text = 0,
    Tables = 1,
    Samples = Tables | 2,
    Sensors = Tables | 4,
}

/// <summary>The options that settle how files are read, and the reading itself.</summary>
internal sealed class InputOptions
{
    private readonly Option<string?>? encoding,
        delimiter,
        decimalMark,
        sheet,
        columns;
    private readonly Option<bool>? header,
        noHeader,
        skipBadRows,
        angles,
        vectors;

    public InputOptions(Verb verb, Inputs inputs)
    {
        if (inputs.HasFlag(Inputs.Samples))
        {
            columns = verb.Text("--columns", "LIST", "The columns to read, by name or by number from 1: a,b,4-6.");
            skipBadRows = verb.Flag(
                "--skip-bad-rows",
                "Skip and count the samples that have a missing or malformed number."
            );
            (header, noHeader) = (
                verb.Flag("--header", "The first row holds names, even if they are numbers."),
                verb.Flag("--no-header", "The first row is a sample.")
            );
        }

        if (inputs.HasFlag(Inputs.Sensors))
        {
            (angles, vectors) = (
                verb.Flag("--angles", "A bare list of sensors holds azimuth, polar angle and perhaps a weight."),
                verb.Flag("--vectors", "A bare list of sensors holds vectors, not angles.")
            );
        }

        if (inputs.HasFlag(Inputs.Tables))
        {
            delimiter = verb.Text(
                "--delimiter",
                "comma|semicolon|tab|space",
                "What separates the cells; detected by default."
            );
            decimalMark = verb.Text("--decimal", "point|comma", "The decimal mark; detected by default.");
            sheet = verb.Text("--sheet", "NAME", "The sheet of a workbook.");
        }

        encoding = verb.Text("--encoding", "NAME", "The encoding of text that is neither Unicode nor Windows-1252.");
    }

    public ReadOptions Read(Call call)
    {
        T? Get<T>(Option<T>? option) => option is null ? default : call.Get(option);
        if (Get(header))
            call.Refuse("with --header", noHeader!);
        if (Get(angles))
            call.Refuse("with --angles", vectors!);
        return new ReadOptions
        {
            Encoding = Get(encoding),
            Delimiter = Get(delimiter) switch
            {
                null => null,
                "comma" => ',',
                "semicolon" => ';',
                "tab" or "\\t" => '\t',
                "space" => ' ',
                [var single] when !char.IsLetterOrDigit(single) && single != '"' => single,
                var other => throw new InputException(
                    $"--delimiter must be comma, semicolon, tab, space or one punctuation mark, not '{other}'"
                ),
            },
            DecimalMark = Get(decimalMark) switch
            {
                null => null,
                "point" or "dot" or "." => '.',
                "comma" or "," => ',',
                var other => throw new InputException($"--decimal must be point or comma, not '{other}'"),
            },
            Sheet = Get(sheet),
            Columns = Get(columns) is { } list ? Names(list) : null,
            HasHeader =
                Get(header) ? true
                : Get(noHeader) ? false
                : null,
            SkipBadRows = Get(skipBadRows),
            Coordinates =
                Get(angles) ? SensorCoordinates.Angles
                : Get(vectors) ? SensorCoordinates.Vectors
                : SensorCoordinates.Detect,
            Note = call.Terminal.Note,
        };
    }

    /// <summary>Where a command reads samples too, the options for tables are theirs alone.</summary>
    public SensorSet ReadSensors(Call call, string path, int? rank, int? dim, int order)
    {
        var options = Read(call) with { Rank = rank, Dim = dim };
        var sensors = SensorFile.Read(
            call.Input(path),
            columns is null
                ? options
                : options with
                {
                    Delimiter = null,
                    DecimalMark = null,
                    Sheet = null,
                    Encoding = null,
                }
        );
        foreach (var diagnosis in sensors.Diagnose(order))
            call.Terminal.Warn(diagnosis.ToString());
        return sensors;
    }

    /// <summary>Reads and merges files one at a time.</summary>
    public Measurements ReadMeasurements(Call call, string[] paths)
    {
        var repeated = paths
            .Select(call.Input)
            .Where(path => path != "")
            .GroupBy(path => AtomicFile.RealPath(path))
            .FirstOrDefault(same => same.Count() > 1);
        if (repeated is not null)
        {
            throw new InputException(
                $"{repeated.Last()}: the file is named twice, which would count its samples twice"
            );
        }

        var parts = paths.Select(path => MeasurementFile.Read(path, Read(call)));
        return paths.Length == 1 ? parts.First() : Measurements.Merge(parts, [.. paths.Select(InputFile.NameOf)]);
    }

    public static void NoteWeights(Call call, SensorSet sensors, string path)
    {
        InputFile.Guard(InputFile.NameOf(path), sensors.NormalizedWeights);
        if (Math.Abs(sensors.WeightSum - 1) > 1e-9)
        {
            call.Terminal.Note(
                $"the weights add up to {sensors.WeightSum:g10}, not to 1, and were divided by their sum"
            );
        }
    }

    /// <summary>Streams all samples. The next block is parsed while the last one is accumulated.</summary>
    public static void Feed(Call call, SampleReader samples, Action<double[], int> add)
    {
        int size = Math.Max(1, (1 << 17) / samples.Dim) * samples.Dim;
        double[] block = new double[size],
            other = new double[size];
        var progress = call.Terminal.Progress("reading samples");
        var adding = Task.CompletedTask;
        for (int length; (length = samples.Read(block)) > 0; (block, other) = (other, block))
        {
            call.Cancellation.ThrowIfCancellationRequested();
            adding.GetAwaiter().GetResult();
            var (full, filled) = (block, length);
            if (Cores.Count > 1 && length == size)
                adding = Task.Run(() => add(full, filled));
            else
                add(full, filled);
            progress?.Report(samples.Progress ?? double.NaN);
        }

        adding.GetAwaiter().GetResult();
    }

    private static string[] Names(string list)
    {
        var row = new Row();
        return row.Split(0, list, ',')
            ? [.. Enumerable.Range(0, row.Count).Select(i => row[i].ToString())]
            : throw new InputException("--columns has a quotation mark that is never closed");
    }
}
