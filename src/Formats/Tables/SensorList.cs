using System.Globalization;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>Sensors from a bare list of numbers, as designs are published: a sensor a line with an optional weight last, or a number a line.</summary>
internal static class SensorList
{
    private const long MostNumbers = 50_000_000;

    public static SensorSet Read(InputFile file)
    {
        int? rank = file.Options.Rank,
            dim = file.Options.Dim;
        SymbolicLimits.RequireGrassmannian(rank, dim);
        string[] names = [];
        var rows = file.IsNumPy
            ? NumberTable.ReadArray(file, MostNumbers, shape =>
                (rank, dim) = shape is [_, var k, var d] ? ((int)k, (int)d) : (rank, dim)
            )
            : WithoutCounts(NumberTable.ReadDoubles(file, MostNumbers, out names), (long?)(rank ?? 1) * dim, file);
        NumberTable.RequireRectangular(rows);
        int weights =
            names.Length == rows[0].Values.Length
                ? Array.FindIndex(names, name => name.ToUpperInvariant() is "WEIGHT" or "WEIGHTS")
                : -1;
        if (weights >= 0)
        {
            rows = rows.ConvertAll(row =>
                row with
                {
                    Values = [.. row.Values[..weights], .. row.Values[(weights + 1)..], row.Values[weights]],
                }
            );
            dim ??=
                names.Length > 3 && (rank is not null || names.Length <= 6) ? (names.Length - 1) / (rank ?? 1) : null;
        }

        if (file.Options.Coordinates == SensorCoordinates.Angles)
            (rows, rank, dim) = (FromAngles(rows, file), 1, 3);

        int width = rows[0].Values.Length;
        if (width == 1 || (rank > 1 && width == dim))
        {
            long size =
                (rank ?? 1L) * dim
                ?? throw new InputException("it has one number a line, so its shape is not plain; give -k and -d");
            if ((long)rows.Count * width % size != 0)
            {
                throw new InputException(
                    $"its {rows.Count * width} numbers make no whole number of sensors of {rank ?? 1} x {dim}"
                );
            }

            rows =
            [
                .. rows.Chunk((int)(size / width))
                    .Select(part => part[0] with { Values = [.. part.SelectMany(row => row.Values)] }),
            ];
        }

        var (sensorRank, sensorDim) = Shape(rows, rank, dim, file);
        SensorSet.RequireCount(rows.Count);
        return new SensorSet(
            rows.Select(
                (row, i) =>
                    InputFile.Guard($"row {row.Number}", () =>
                        new Sensor(
                            row.Label ?? (i + 1).ToString(CultureInfo.InvariantCulture),
                            sensorRank,
                            sensorDim,
                            row.Values.AsSpan(0, sensorRank * sensorDim),
                            row.Values.Length > sensorRank * sensorDim ? row.Values[^1] : 1.0 / rows.Count
                        )
                    )
            )
        );
    }

    /// <summary>Drops leading counts of columns and rows if they match the table.</summary>
    private static List<NumberRow<double>> WithoutCounts(List<NumberRow<double>> rows, long? size, InputFile file)
    {
        for (int lines = 2; lines >= 1 && rows.Count > 1; lines--)
        {
            double[] counts = [.. rows.Take(lines).SelectMany(row => row.Values)];
            double width = rows[^1].Values.Length,
                height = rows.Count - lines;
            (width, height) = width == 1 && size is { } whole ? (whole, height / whole) : (width, height);

            // Two counts on one line above two columns are a sensor like any other.
            bool matches =
                counts.SequenceEqual([width, height])
                || counts.SequenceEqual([height, width])
                || counts.SequenceEqual([height]);
            if (matches && height >= 1 && double.IsInteger(height) && !(width == 2 && counts.Length == 2))
            {
                file.Note(
                    $"skipped the leading count{(counts.Length > 1 ? "s" : "")} {string.Join(" and ", counts)}, of {height} rows with {width} numbers"
                );
                return rows[lines..];
            }
        }

        return rows;
    }

    private static (int Rank, int Dim) Shape(List<NumberRow<double>> rows, int? rank, int? dim, InputFile file)
    {
        int width = rows[0].Values.Length;
        bool IsUnit(int columns) =>
            rows.TrueForAll(row => Math.Abs(Blas.Dot(row.Values.AsSpan(0, columns), row.Values) - 1) < 1e-3);
        double last = rows.Sum(row => row.Values[^1]);
        bool endsInWeights = Math.Abs(last - 1) < 1e-3 || Math.Abs(last - (4 * Math.PI)) < 1e-2;
        if (
            width == 3
            && dim is null or 3
            && !IsUnit(3)
            && endsInWeights
            && file.Options.Coordinates == SensorCoordinates.Detect
        )
        {
            throw new InputException(
                "its three columns could be two angles and a weight, or vectors; settle it with --angles or --vectors"
            );
        }

        if (dim is { } d)
        {
            long k = rank ?? Math.Max(1, width / d);
            return width - (k * d) is 0 or 1
                ? ((int)k, d)
                : throw new InputException(
                    $"row {rows[0].Number}: it has {width} numbers, but a sensor of {k} x {d} has {k * d}, or one more with its weight"
                );
        }

        if (rank > 1)
        {
            return width % rank <= 1
                ? (rank.Value, width / rank.Value)
                : throw new InputException(
                    $"row {rows[0].Number}: its {width} numbers make no sensor of rank {rank}; give -d"
                );
        }

        if (
            width > 2
            && IsUnit(width - 1)
            && rows.Exists(row => row.Values[^1] != 0)
            && (endsInWeights || !IsUnit(width))
        )
        {
            return (1, width - 1);
        }

        if (IsUnit(width) || width <= 3)
            return (1, width);
        if (endsInWeights || (rank is null && width >= 6))
        {
            throw new InputException(
                $"its rows of {width} numbers are no unit vectors, so its shape is not plain; give -k and -d"
            );
        }

        file.Note($"read as sensors with k = 1 and d = {width}, without weights; -k and -d give another shape");
        return (1, width);
    }

    private static List<NumberRow<double>> FromAngles(List<NumberRow<double>> rows, InputFile file)
    {
        if (rows[0].Values.Length is not (2 or 3))
        {
            throw new InputException(
                $"row {rows[0].Number}: --angles needs two angles and perhaps a weight, not {rows[0].Values.Length} number(s)"
            );
        }

        double halfTurn = rows.Exists(row => Blas.Largest(row.Values.AsSpan(0, 2)) > 2.001 * Math.PI) ? 180 : Math.PI;
        bool IsPolar(int column) => rows.TrueForAll(row => row.Values[column] / halfTurn is > -1e-6 and < 1.0001);
        int polar =
            IsPolar(1) ? 1
            : IsPolar(0) ? 0
            : throw new InputException(
                "neither of its first two columns is a polar angle, from 0 to 180 degrees or to pi"
            );
        file.Note(
            $"read column {2 - polar} as the azimuth and column {polar + 1} as the polar angle, in {(halfTurn == 180 ? "degrees" : "radians")}"
        );
        return rows.ConvertAll(row =>
        {
            var ((sine, cosine), (radius, height)) = (
                double.SinCosPi(row.Values[1 - polar] / halfTurn),
                double.SinCosPi(row.Values[polar] / halfTurn)
            );
            return row with { Values = [radius * cosine, radius * sine, height, .. row.Values[2..]] };
        });
    }
}
