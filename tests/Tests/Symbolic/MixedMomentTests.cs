using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

/// <summary>E tr(PA)·tr(PB)·tr(PC) for planes in R⁴.</summary>
public class MixedMomentTests
{
    private const int Rank = 2;
    private const int Dim = 4;

    private static readonly Rational[,] A = Symmetric(1);
    private static readonly Rational[,] B = Symmetric(2);
    private static readonly Rational[,] C = Symmetric(3);
    private static readonly TraceMoment Moment = TraceMoment.Derive(3, Rank, Dim);

    [Fact]
    public void ItIsTheSumOverPermutations()
    {
        var identity = Trace(A) * Trace(B) * Trace(C);
        var swaps = (Trace(A, B) * Trace(C)) + (Trace(A, C) * Trace(B)) + (Trace(B, C) * Trace(A));
        var rotations = Trace(A, B, C) + Trace(A, C, B);
        var expected =
            (Moment.PermutationWeight(new Partition(1, 1, 1)) * identity)
            + (Moment.PermutationWeight(new Partition(2, 1)) * swaps)
            + (Moment.PermutationWeight(new Partition(3)) * rotations);
        Assert.Equal(expected, Moment.EvaluateMixed([A, B, C]));
    }

    [Fact]
    public void ItMatchesMonteCarlo()
    {
        double[] a = InDoubles(A);
        double[] b = InDoubles(B);
        double[] c = InDoubles(C);
        double Draw(double[] frame) => TraceOnFrame(a, frame) * TraceOnFrame(b, frame) * TraceOnFrame(c, frame);

        var frames = new Gaussian(seed: 3).Frames(count: 200_000, Rank, Dim).Chunk(Rank * Dim);
        double exact = Moment.EvaluateMixed([A, B, C]).ToRational().ToDouble();
        MonteCarloMean.AssertAgrees(exact, [.. frames.Select(Draw)], largestRelativeError: 0.02);
    }

    private static Rational[,] Symmetric(int n) =>
        Matrix(Dim, (i, j) => Fraction((((n * (i + 1) * (j + 1)) + i + j) % 5) - 1, n));

    private static double[] InDoubles(Rational[,] matrix) => [.. matrix.Cast<Rational>().Select(Exact.ToDouble)];

    private static Rational[,] Multiply(Rational[,] left, Rational[,] right) =>
        Matrix(Dim, (i, j) => Exact.Sum(Enumerable.Range(0, Dim).Select(n => left[i, n] * right[n, j])));

    private static Rational Trace(params Rational[][,] factors)
    {
        var product = factors.Aggregate(Multiply);
        return Exact.Sum(Enumerable.Range(0, Dim).Select(i => product[i, i]));
    }

    /// <summary>tr(PM) = Σ uᵀMu over the rows u of an orthonormal frame.</summary>
    private static double TraceOnFrame(double[] matrix, double[] frame)
    {
        double sum = 0;
        for (int row = 0; row < Rank; row++)
        {
            var u = frame.AsSpan(row * Dim, Dim);
            for (int i = 0; i < Dim; i++)
            {
                for (int j = 0; j < Dim; j++)
                    sum += u[i] * matrix[(i * Dim) + j] * u[j];
            }
        }

        return sum;
    }
}
