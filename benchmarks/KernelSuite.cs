using System.Diagnostics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Codegen;
using ZonalFusion.Numeric;
using ZonalFusion.Tests;
using static ZonalFusion.Benchmarks.Bench;

namespace ZonalFusion.Benchmarks;

/// <summary>Generated kernels, on one thread.</summary>
internal static class KernelSuite
{
    private static readonly FusionOptions Formula = new() { Method = FusionMethod.Formula, Threads = 1 };

    public static void Run(Bench bench)
    {
        Control.UseSingleThread();
        (int T, int K, int D)[] shapes = [(2, 1, 3), (3, 2, 4), (4, 2, 4), (4, 1, 3)];
        List<(int Order, SensorSet Sensors)> cases =
        [
            .. shapes.Select(shape => (shape.T, SensorDesign.FromCatalogue(shape.T, shape.K, shape.D).Sensors)),
            (4, SensorDesign.Random(4, 3, 7, new() { Count = 24 })),
        ];
        Header(
            "built in: (t, k, d, sensors)",
            "generated",
            "Math.NET",
            "NumPy",
            "ratio to the faster",
            "prepared fuser",
            "ratio"
        );
        cases.ForEach(entry => BuiltIn(bench, entry.Order, entry.Sensors));
        Console.WriteLine();
        Header("general: (t, k, d, sensors)", "generated", "library", "ratio", "generating and compiling");
        cases.Add((6, SensorDesign.Random(6, 2, 12, new() { Count = 3500 })));
        cases.ForEach(entry => General(entry.Order, entry.Sensors));
    }

    private static void BuiltIn(Bench bench, int t, SensorSet sensors)
    {
        var fuser = new Fuser(
            sensors,
            t,
            Cubature.Check(sensors, t).IsCubature ? Formula : Formula with { Method = FusionMethod.Auto }
        );
        var (measured, direct) = FusionSuite.Measure(sensors, t, FusionSuite.Skewed(100 * sensors.Dim));
        double[] input = measured.ToRawArray(),
            output = new double[fuser.MomentsLength];
        double Timed(Action action)
        {
            Array.Clear(output);
            double seconds = Best(action);
            CheckClose(direct.RawSeries, output, "the fused moments");
            return seconds;
        }

        var folded = Matrix<double>.Build.DenseOfColumnArrays(
            input.Select(
                (_, column) =>
                {
                    var result = new double[output.Length];
                    fuser.Fuse([.. input.Select((_, i) => i == column ? 1.0 : 0)], result);
                    return result;
                }
            )
        );
        bench.Save("folded", folded.ToRowMajorArray());
        bench.Save("input", input);
        double numpy = After(bench.Peer("numpy_folded.py folded input output", threads: 1), "seconds");
        CheckClose(direct.RawSeries, bench.Load("output"), "NumPy's product");

        var kernel = new CompiledKernel(Generator.Generate(t, sensors), checkOverflow: false).Method<BuiltInFuse>();
        var (x, y) = (Vector<double>.Build.Dense(input), Vector<double>.Build.Dense(output));
        double ours = Timed(() => kernel(input, output)),
            mathNet = Timed(() => folded.Multiply(x, y)),
            library = Timed(() => fuser.Fuse(input, output));
        Row(
            (t, sensors.Rank, sensors.Dim, sensors.Count),
            Time(ours),
            Time(mathNet),
            Time(numpy),
            $"{Math.Min(mathNet, numpy) / ours:0.0}",
            Time(library),
            $"{library / ours:0.0}"
        );
    }

    /// <summary>The same work on both sides: factor the matrices, lift, and apply coefficients that are known beforehand.</summary>
    private static void General(int t, SensorSet sensors)
    {
        var (k, d, clock) = (sensors.Rank, sensors.Dim, Stopwatch.StartNew());
        var kernel = new CompiledKernel(Generator.Generate(t, k, d), checkOverflow: false).Method<GeneralFuse>();
        double compiling = clock.Elapsed.TotalSeconds;
        var fuser = new Fuser(sensors, t, Formula);
        double[] matrices = sensors.ToMatrixArray(),
            weights = sensors.NormalizedWeights(),
            input = new Gaussian(1).Next(fuser.MeasurementsLength);
        double[] expected = new double[fuser.MomentsLength],
            output = new double[expected.Length],
            rows = new double[k * d],
            inverse = new double[k * k];
        double library = Best(() =>
        {
            for (int j = 0; j < weights.Length; j++)
            {
                matrices.AsSpan(j * k * d, k * d).CopyTo(rows);
                Frame.Orthonormalize(rows, d, inverse);
            }

            fuser.Fuse(input, expected);
        });
        double ours = Best(() => kernel(matrices, weights, input, output));
        CheckClose(expected, output, "the general kernel");
        Row((t, k, d, sensors.Count), Time(ours), Time(library), $"{library / ours:0.00}", Time(compiling));
    }
}
