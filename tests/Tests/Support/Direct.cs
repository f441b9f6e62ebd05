using System.Globalization;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>Moments by their definition, with none of the engine's code.</summary>
internal static class Direct
{
    /// <summary>Skewed and dependent, with about unit variance.</summary>
    public static double[][] Samples(int count, int dim, int seed, double offset = 0, bool onSphere = false)
    {
        var random = new Random(seed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    double common = random.NextDouble();
                    double[] x =
                    [
                        .. Enumerable
                            .Range(0, dim)
                            .Select(i => offset - Math.Log(1 - random.NextDouble()) - 0.7 + (common * ((i % 3) - 1))),
                    ];
                    double length = onSphere ? Math.Sqrt(x.Sum(value => value * value)) : 1;
                    return Array.ConvertAll(x, value => value / length);
                }),
        ];
    }

    public static IEnumerable<int[]> Indices(int dim, int order, int first = 0) =>
        order == 0
            ?
            [
                [],
            ]
            : Enumerable
                .Range(first, dim - first)
                .SelectMany(i => Indices(dim, order - 1, i).Select(int[] (rest) => [i, .. rest]));

    /// <summary>The packed orders from 1.</summary>
    public static double[][] Raw(double[][] samples, int order) =>
        [
            .. Enumerable
                .Range(1, order)
                .Select(s =>
                    Indices(samples[0].Length, s)
                        .Select(index => samples.Average(x => index.Aggregate(1.0, (product, i) => product * x[i])))
                        .ToArray()
                ),
        ];

    public static double[][] Central(double[][] samples, int order)
    {
        double[][] shifted = [.. samples.Select(x => x.Zip(samples[0], (a, b) => a - b).ToArray())];
        double[] mean = Raw(shifted, 1)[0];
        return
        [
            new double[mean.Length],
            .. Raw([.. shifted.Select(x => x.Zip(mean, (a, b) => a - b).ToArray())], order).Skip(1),
        ];
    }

    public static double[][] Project(double[][] samples, Sensor sensor) =>
        [
            .. samples.Select(x =>
                sensor.Matrix.ToArray().Chunk(sensor.Dim).Select(row => row.Zip(x, (a, b) => a * b).Sum()).ToArray()
            ),
        ];

    /// <summary>Each sensor's raw moments, as a generated kernel takes them.</summary>
    public static double[] Measure(double[][] samples, SensorSet sensors, int order) =>
        [.. sensors.SelectMany(sensor => Raw(Project(samples, sensor), order).SelectMany(part => part))];

    /// <summary>The same row spaces and weights, with rows that are neither orthogonal nor of unit length.</summary>
    public static SensorSet Skewed(SensorSet sensors, int seed)
    {
        var random = new Random(seed);
        return new(
            sensors.Select(sensor =>
            {
                double[] matrix = sensor.Matrix.ToArray();
                double scale = 0.5 + (2 * random.NextDouble()),
                    mix = random.NextDouble() - 0.5;
                for (int i = 0; i < matrix.Length; i++)
                    matrix[i] = (scale * matrix[i]) + (i >= sensor.Dim ? mix * matrix[i - sensor.Dim] : 0);
                return new Sensor(sensor.Id, sensor.Rank, sensor.Dim, matrix, sensor.Weight);
            })
        );
    }

    public static string Csv(IEnumerable<double[]> samples) =>
        string.Concat(
            samples.Select(x =>
                string.Join(',', x.Select(value => value.ToString(CultureInfo.InvariantCulture))) + "\n"
            )
        );

    /// <summary>Each order must agree to the tolerance times its largest entry.</summary>
    public static void AssertClose(double[][] expected, ReadOnlySpan<double> series, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Sum(order => order.Length), series.Length);
        foreach (var (s, order) in expected.Index())
        {
            double error = order.Zip(series[..order.Length].ToArray(), (a, b) => Math.Abs(a - b)).Aggregate(Math.Max),
                largest = order.Max(Math.Abs);
            Assert.True(
                error <= tolerance * largest,
                $"order {s + 1} is off by {error:g3}, beside entries of up to {largest:g3}"
            );
            series = series[order.Length..];
        }
    }

    public static void AssertMoments(double[][] samples, Moments moments, double tolerance = 1e-10)
    {
        AssertClose(Raw(samples, moments.Order), moments.RawSeries, tolerance);
        AssertClose(Central(samples, moments.Order), moments.CentralSeries, tolerance);
    }

    public static void AssertSame(Moments expected, Moments found, double tolerance = 1e-10)
    {
        AssertClose(
            [.. Enumerable.Range(1, expected.Order).Select(s => expected.Raw(s).Packed.ToArray())],
            found.RawSeries,
            tolerance
        );
        AssertClose(
            [.. Enumerable.Range(1, expected.Order).Select(s => expected.Central(s).Packed.ToArray())],
            found.CentralSeries,
            tolerance
        );
    }
}
