using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using ZonalFusion.Numeric;

namespace ZonalFusion.Benchmarks;

/// <summary>Seeded samples, their moments and their files.</summary>
internal static class Samples
{
    /// <summary>A CSV file repeats this many rows, so that writing millions of them is quick.</summary>
    private const int DistinctCsvRows = 1000;

    private const int CsvDecimals = 6;

    /// <summary>The format pads an npy header so that the numbers start at a multiple of 64 bytes.</summary>
    private const int NpyHeaderBytes = 128;

    /// <summary>Log-normal numbers, row after row, so that no odd moment vanishes.</summary>
    public static double[] Skewed(int rows, int dim) =>
        Array.ConvertAll(new Gaussian(seed: 3).Next(rows * dim), value => Math.Exp(0.5 * value));

    /// <summary>What the sensors measure of skewed samples, and the moments that fusion must recover.</summary>
    public static (Measurements Measured, Moments Truth) Measure(SensorSet sensors, int order, int rows)
    {
        double[] samples = Skewed(rows, sensors.Dim);
        var measured = new MeasurementAccumulator(sensors, order);
        var truth = new MomentAccumulator(sensors.Dim, order);
        measured.Add(samples);
        truth.Add(samples);
        return (measured.ToMeasurements(), truth.ToMoments());
    }

    /// <summary>The rows that a CSV file repeats.</summary>
    public static double[][] CsvRows(int dim) =>
        [.. Skewed(DistinctCsvRows, dim).Select(value => Math.Round(value, CsvDecimals)).Chunk(dim)];

    public static void WriteCsv(string path, int rows, int dim)
    {
        string[] lines = Array.ConvertAll(CsvRows(dim), CsvLine);
        using var file = new StreamWriter(path);
        for (int row = 0; row < rows; row++)
            file.WriteLine(lines[row % lines.Length]);
    }

    public static void WriteNpy(string path, int rows, int dim)
    {
        byte[] magicAndVersion = [0x93, .. "NUMPY"u8, 1, 0];
        int textLength = NpyHeaderBytes - magicAndVersion.Length - sizeof(ushort);
        string description = $"{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, {dim}), }}";

        using var file = new BinaryWriter(File.Create(path));
        file.Write(magicAndVersion);
        file.Write((ushort)textLength);
        file.Write(Encoding.ASCII.GetBytes(description.PadRight(textLength - 1) + "\n"));
        file.Write(MemoryMarshal.AsBytes(Skewed(rows, dim).AsSpan()));
    }

    private static string CsvLine(double[] row) =>
        string.Join(',', row.Select(value => value.ToString(CultureInfo.InvariantCulture)));
}
