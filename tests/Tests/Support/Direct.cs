using System.Globalization;
using System.Text;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>Moments by their definition, with none of the engine's code.</summary>
internal static class Direct
{
    /// <summary>Skewed and dependent, with about unit variance.</summary>
    public static double[][] Samples(int count, int dim, int seed, double offset = 0, bool onSphere = false)
    {
        var random = new Random(seed);
        var samples = new double[count][];
        for (int i = 0; i < count; i++)
        {
            double[] sample = Sample(random, dim, offset);
            samples[i] = onSphere ? Normalized(sample) : sample;
        }

        return samples;
    }

    /// <summary>The sorted indices with values from <paramref name="first"/> on, in lexicographic order.</summary>
    public static IEnumerable<int[]> Indices(int dim, int order, int first = 0)
    {
        if (order == 0)
        {
            yield return [];
            yield break;
        }

        for (int i = first; i < dim; i++)
        {
            foreach (int[] rest in Indices(dim, order - 1, first: i))
                yield return [i, .. rest];
        }
    }

    /// <summary>Π x[i] over the values i of an index.</summary>
    public static double Monomial(double[] x, int[] index)
    {
        double product = 1;
        foreach (int i in index)
            product *= x[i];
        return product;
    }

    /// <summary>The packed orders from 1.</summary>
    public static double[][] Raw(double[][] samples, int order)
    {
        var moments = new double[order][];
        for (int s = 1; s <= order; s++)
        {
            var indices = Indices(samples[0].Length, s);
            moments[s - 1] = [.. indices.Select(index => samples.Average(x => Monomial(x, index)))];
        }

        return moments;
    }

    public static double[][] Central(double[][] samples, int order)
    {
        // Subtracting a sample first removes any offset, which would cost the mean its digits.
        double[][] shifted = Subtract(samples, samples[0]);
        double[] mean = Raw(shifted, order: 1)[0];
        double[][] central = Raw(Subtract(shifted, mean), order);
        Array.Clear(central[0]);
        return central;
    }

    public static double[][] Project(double[][] samples, Sensor sensor) => Project(samples, sensor.Matrix.ToArray());

    /// <summary>The samples' images under a matrix that is stored by rows.</summary>
    public static double[][] Project(double[][] samples, double[] matrix)
    {
        double[][] rows = [.. matrix.Chunk(samples[0].Length)];
        return Array.ConvertAll(samples, x => Array.ConvertAll(rows, row => PlainMatrix.Dot(row, x)));
    }

    /// <summary>Each sensor's raw moments, as a generated kernel takes them.</summary>
    public static double[] Measure(double[][] samples, SensorSet sensors, int order) =>
        [.. sensors.SelectMany(sensor => Raw(Project(samples, sensor), order).SelectMany(part => part))];

    /// <summary>The same row spaces and weights, with rows that are neither orthogonal nor of unit length.</summary>
    public static SensorSet Skewed(SensorSet sensors, int seed)
    {
        var random = new Random(seed);
        return new(sensors.Select(sensor => Skewed(sensor, random)));
    }

    public static string Csv(IEnumerable<double[]> samples)
    {
        var text = new StringBuilder();
        foreach (double[] sample in samples)
            text.AppendJoin(',', sample.Select(value => value.ToString(CultureInfo.InvariantCulture))).Append('\n');
        return text.ToString();
    }

    /// <summary>Each order must agree to the tolerance times its largest entry.</summary>
    public static void AssertClose(double[][] expected, ReadOnlySpan<double> series, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Sum(tensor => tensor.Length), series.Length);
        for (int order = 1; order <= expected.Length; order++)
        {
            double[] tensor = expected[order - 1];
            double largest = tensor.Max(Math.Abs);

            // Math.Max passes a NaN on, which then fails the comparison.
            double error = 0;
            for (int i = 0; i < tensor.Length; i++)
                error = Math.Max(error, Math.Abs(tensor[i] - series[i]));
            Assert.True(
                error <= tolerance * largest,
                $"order {order} is off by {error:g3}, beside entries of up to {largest:g3}"
            );
            series = series[tensor.Length..];
        }
    }

    public static void AssertMoments(double[][] samples, Moments moments, double tolerance = 1e-10)
    {
        AssertClose(Raw(samples, moments.Order), moments.RawSeries, tolerance);
        AssertClose(Central(samples, moments.Order), moments.CentralSeries, tolerance);
    }

    public static void AssertSame(Moments expected, Moments found, double tolerance = 1e-10)
    {
        int[] orders = [.. Enumerable.Range(1, expected.Order)];
        AssertClose(Array.ConvertAll(orders, s => expected.Raw(s).Packed.ToArray()), found.RawSeries, tolerance);
        AssertClose(
            Array.ConvertAll(orders, s => expected.Central(s).Packed.ToArray()),
            found.CentralSeries,
            tolerance
        );
    }

    /// <summary>An exponential variable for each coordinate, and a common one times −1, 0 or 1.</summary>
    private static double[] Sample(Random random, int dim, double offset)
    {
        // Keeps the mean small without making it zero.
        const double PartOfTheMean = 0.7;
        double common = random.NextDouble();
        var sample = new double[dim];
        for (int i = 0; i < dim; i++)
        {
            double exponential = -Math.Log(1 - random.NextDouble());
            sample[i] = offset + exponential - PartOfTheMean + (common * ((i % 3) - 1));
        }

        return sample;
    }

    private static double[] Normalized(double[] x)
    {
        double length = Math.Sqrt(PlainMatrix.Dot(x, x));
        return Array.ConvertAll(x, value => value / length);
    }

    private static double[][] Subtract(double[][] samples, double[] point) =>
        Array.ConvertAll(samples, x => x.Zip(point, (a, b) => a - b).ToArray());

    /// <summary>Scales each row, and adds a multiple of the row before it.</summary>
    private static Sensor Skewed(Sensor sensor, Random random)
    {
        double[] matrix = sensor.Matrix.ToArray();
        double scale = 0.5 + (2 * random.NextDouble());
        double mix = random.NextDouble() - 0.5;
        for (int i = 0; i < matrix.Length; i++)
        {
            double above = i >= sensor.Dim ? matrix[i - sensor.Dim] : 0;
            matrix[i] = (scale * matrix[i]) + (mix * above);
        }

        return new Sensor(sensor.Id, sensor.Rank, sensor.Dim, matrix, sensor.Weight);
    }
}
