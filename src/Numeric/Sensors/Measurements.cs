namespace ZonalFusion.Numeric;

/// <summary>Sensors with the k-dimensional moments that each has reported. Immutable.</summary>
public sealed class Measurements
{
    /// <summary>Pairs each sensor with its moments.</summary>
    /// <exception cref="InputException">The counts, dimensions or orders do not agree.</exception>
    public Measurements(SensorSet sensors, IEnumerable<Moments> moments, IReadOnlyList<string>? columns = null)
    {
        (Sensors, Moments, Columns) = (sensors, [.. moments], Numeric.Moments.FittingColumns(columns, sensors.Dim));
        if (Moments.Count != sensors.Count)
            throw new InputException($"there are {sensors.Count} sensors, but moments for {Moments.Count}");
        for (int i = 0; i < sensors.Count; i++)
        {
            if (Moments[i].Dim != sensors.Rank || Moments[i].Order != Order)
            {
                throw sensors[i]
                    .Error(
                        $"its moments have dimension {Moments[i].Dim} and order {Moments[i].Order}, not {sensors.Rank} and {Order}"
                    );
            }
        }
    }

    /// <summary>The sensors.</summary>
    public SensorSet Sensors { get; }

    /// <summary>Each sensor's moments.</summary>
    public IReadOnlyList<Moments> Moments { get; }

    /// <summary>The names of the d coordinates, where they have any.</summary>
    public IReadOnlyList<string>? Columns { get; }

    /// <summary>The highest order t.</summary>
    public int Order => Moments[0].Order;

    /// <summary>
    /// Pools the samples of sensors with the same id and collects the others. Ids and weights never change. If the two do not
    /// list the same sensors in the same order, the result is sorted by id, so that it does not depend on the order of merging.
    /// </summary>
    /// <exception cref="InputException">The sizes differ, one id has two matrices or weights, or a pooled sensor has no count.</exception>
    public Measurements Merge(Measurements other) => Merge([this, other], null);

    /// <summary>Sensor after sensor, the packed raw moments of the orders 1 to t: what a prepared <see cref="Fuser"/> and generated kernels take.</summary>
    /// <exception cref="InputException">A sensor has seen no samples.</exception>
    public double[] ToRawArray() => Flatten(moments => moments.RawSeries);

    /// <summary>As <see cref="ToRawArray"/>, with each sensor's mean followed by its central moments from order 2. An offset then costs no digits.</summary>
    /// <exception cref="InputException">A sensor has seen no samples.</exception>
    public double[] ToCentralArray() => Flatten(moments => moments.CentralSeries);

    private double[] Flatten(Func<Moments, ReadOnlySpan<double>> series)
    {
        var flat = new double[Moments.Sum(moments => moments.Layout.SeriesLength)];
        var rest = flat.AsSpan();
        foreach (var (sensor, moments) in Sensors.Zip(Moments))
        {
            if (moments.Count == 0)
                throw sensor.Error("it has seen no samples");
            series(moments).CopyTo(rest);
            moments.Mean.CopyTo(rest);
            rest = rest[moments.Layout.SeriesLength..];
        }

        return flat;
    }

    /// <summary>Merges many parts, one at a time, as <see cref="Merge(Measurements)"/> does two.</summary>
    /// <param name="parts">At least one part.</param>
    /// <param name="names">What an error calls each part; null for their numbers.</param>
    /// <exception cref="InputException">The parts do not fit together, or there are none.</exception>
    public static Measurements Merge(IEnumerable<Measurements> parts, IReadOnlyList<string>? names)
    {
        Measurements? first = null;
        var pooled = new OrderedDictionary<string, (Sensor Sensor, Moments Moments, int Part)>(StringComparer.Ordinal);
        bool sameList = true;
        (IReadOnlyList<string>? Names, int Part) columns = default;
        foreach (var (index, part) in parts.Index())
        {
            string Name(int i) => names?[i] ?? $"part {i + 1}";
            static string Shape(Measurements m) =>
                $"order {m.Order}, rank {m.Sensors.Rank} and dimension {m.Sensors.Dim}";
            if (Shape(first ??= part) != Shape(part))
                throw new InputException($"{Name(index)} has {Shape(part)}, but {Name(0)} has {Shape(first)}");
            columns = columns.Names is null ? (part.Columns, index) : columns;
            if (part.Columns is not null && !part.Columns.SequenceEqual(columns.Names!))
            {
                throw new InputException(
                    $"{Name(index)} has the columns {SensorSet.Names(part.Columns)}, but {Name(columns.Part)} has {SensorSet.Names(columns.Names!)}"
                );
            }

            sameList &= part
                .Sensors.Select(sensor => sensor.Id)
                .SequenceEqual(first.Sensors.Select(sensor => sensor.Id));
            foreach (var (sensor, moments) in part.Sensors.Zip(part.Moments))
            {
                if (pooled.TryAdd(sensor.Id, (sensor, moments, index)))
                    continue;
                var known = pooled[sensor.Id];
                string places = $"{Name(known.Part)} and {Name(index)}";
                if (!known.Sensor.Matrix.SequenceEqual(sensor.Matrix))
                {
                    throw sensor.Error(
                        $"it has different matrices in {places}; give different sensors different ids",
                        Remedy.DistinctIds
                    );
                }

                if (known.Sensor.Weight != sensor.Weight)
                    throw sensor.Error($"it has different weights in {places}");
                if (known.Moments.Count is null || moments.Count is null)
                    throw sensor.Error($"it stands in {places}, and pooling its samples needs a count in both");
                pooled[sensor.Id] = known with { Moments = known.Moments.Merge(moments) };
            }
        }

        // Numbered ids sort by their numbers.
        var all = pooled.Values.ToList();
        if (!sameList)
        {
            all =
            [
                .. all.OrderBy(e => e.Sensor.Id.TrimEnd([.. "0123456789"]), StringComparer.Ordinal)
                    .ThenBy(e => e.Sensor.Id.Length)
                    .ThenBy(e => e.Sensor.Id, StringComparer.Ordinal),
            ];
        }

        return new(new SensorSet(all.Select(entry => entry.Sensor)), all.Select(entry => entry.Moments), columns.Names);
    }
}
