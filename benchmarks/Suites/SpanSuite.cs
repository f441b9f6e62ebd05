using System.Numerics.Tensors;
using ZonalFusion.Numeric;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>
/// Our operations on spans beside TensorPrimitives, at the lengths of a sensor's row and of a tensor.
/// </summary>
internal static class SpanSuite
{
    public static void Run(Workbench _)
    {
        Header("operation", "length", "ours", "TensorPrimitives", "ratio");
        foreach (int length in new[] { 4, 20, 10_000 })
        {
            double[] x = new Gaussian(seed: 1).Next(length);
            double[] y = new Gaussian(seed: 2).Next(length);
            CompareDot(x, y);
            CompareAddScaled(x, y);
        }
    }

    private static void CompareDot(double[] x, double[] y)
    {
        double ours = 0;
        double theirs = 0;
        Compare(
            "dot product",
            x.Length,
            () => ours = Blas.Dot(x, y),
            () => theirs = TensorPrimitives.Dot<double>(x, y)
        );
        Check.Close([theirs], [ours], "the dot product");
    }

    private static void CompareAddScaled(double[] x, double[] y)
    {
        double[] ours = [.. y];
        double[] theirs = [.. y];
        void Ours() => Blas.AddScaled(0.5, x, ours);
        void Theirs() => TensorPrimitives.MultiplyAddEstimate<double>(x, 0.5, theirs, theirs);

        // The timed calls are not equally many, so the check comes first.
        Ours();
        Theirs();
        Check.Close(theirs, ours, "the scaled addition");
        Compare("scaled addition", x.Length, Ours, Theirs);
    }

    private static void Compare(string operation, int length, Action ours, Action theirs)
    {
        double ourSeconds = InProcess.BestSeconds(ours);
        double theirSeconds = InProcess.BestSeconds(theirs);
        Row(operation, $"{length}", Time(ourSeconds), Time(theirSeconds), Ratio(theirSeconds / ourSeconds));
    }
}
