using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

[Trait("Category", "Primitives")]
public class FrameTests
{
    /// <summary>Random k × d matrices with k &lt; d, as arrays of rows.</summary>
    private static readonly Gen<double[][]> Matrices =
        from rank in Gen.Int[1, 4]
        from dim in Gen.Int[rank + 1, 18]
        from seed in Gen.Int[0, 1000]
        select new Gaussian(seed).Next(rank * dim).Chunk(dim).ToArray();

    [Fact]
    public void TheFrameAndTheInverseAreThoseOfHouseholdersQR() => Seeded.Check(Matrices, cases: 40, rows =>
        {
            var qr = CreateMatrix.DenseOfColumnArrays(rows).QR();
            var signs = CreateMatrix.DenseOfDiagonalVector(qr.R.Diagonal().PointwiseSign());
            double[] frame = Flat(rows);
            double[] inverse = [.. Enumerable.Repeat(double.NaN, rows.Length * rows.Length)];
            Frame.Orthonormalize(frame, rows[0].Length, inverse);
            Direct.AssertClose((qr.Q * signs).ToColumnArrays(), frame, 1e-12);
            Direct.AssertClose((qr.R.Inverse() * signs).ToColumnArrays(), inverse, 1e-12);
        });

    [Fact]
    public void TheScaleOfTheRowsDoesNotMatter() =>
        Seeded.Check(Gen.Select(Matrices, Gen.OneOfConst(-900, 900)), cases: 10, scaling =>
        {
            var (rows, exponent) = scaling;
            double[] plain = Flat(rows);
            double[] scaled = Array.ConvertAll(plain, entry => Math.ScaleB(entry, exponent));
            Frame.Orthonormalize(plain, rows[0].Length);
            Frame.Orthonormalize(scaled, rows[0].Length);
            Assert.Equal(plain, scaled);
        });

    [Fact]
    public void NearlyDependentRowsStillComeOutOrthonormal() => Seeded.Check(Matrices, cases: 20, rows =>
        {
            double[] frame = [.. rows.SelectMany(row => row.Zip(rows[0], (own, first) => first + (1e-11 * own)))];
            Frame.Orthonormalize(frame, rows[0].Length);
            AssertOrthonormal([.. frame.Chunk(rows[0].Length)]);
        });

    [Fact]
    public void PreciseFramesAreOrthonormalAndSpanTheGivenRowsToThirtyDigits() =>
        Seeded.Check(Matrices, cases: 10, rows =>
        {
            // The second of two sensors shows that each is found at its place.
            double[] matrices = [.. Flat(rows).Reverse(), .. Flat(rows)];
            var precise = Frame.Precise(matrices, rows.Length, rows[0].Length);
            var frame = precise.Select(Fractions.Of).Chunk(rows[0].Length).Skip(rows.Length).ToArray();
            for (int a = 0; a < rows.Length; a++)
            {
                for (int b = 0; b <= a; b++)
                    Fractions.AssertPrecise(a == b ? 1 : 0, Fractions.Dot(frame[a], frame[b]), size: 1);

                var given = Array.ConvertAll(rows[a], Fractions.Of);
                var coordinates = Array.ConvertAll(frame, direction => Fractions.Dot(direction, given));
                for (int i = 0; i < given.Length; i++)
                {
                    var projected = Fractions.Dot(coordinates, frame.Select(direction => direction[i]));
                    Fractions.AssertPrecise(given[i], projected, size: rows[a].Max(Math.Abs));
                }
            }
        });

    [Fact]
    public void AFrameAndItsComplementMakeItsCompletedBasis() =>
        Seeded.Check(Gen.Select(Gen.Int[1, 4], Gen.Int[1, 8], Gen.Int[0, 1000]), cases: 20, shape =>
        {
            var (rank, corank, seed) = shape;
            int dim = rank + corank;
            double[] frames = new Gaussian(seed).Frames(count: 3, rank, dim);
            double[] complements = Frame.Complements(frames, rank, dim);
            double[][] bases =
            [
                .. frames.Chunk(rank * dim).Zip(complements.Chunk(corank * dim), (a, b) => Flat([a, b])),
            ];
            Assert.Equal(Flat(bases), Frame.Complete(frames, rank, dim));
            Assert.All(bases, basis => AssertOrthonormal([.. basis.Chunk(dim)]));
        });

    [Fact]
    public void CoordinateAxesAreCompletedByTheOthers() =>
        Assert.Equal([0, 1, 0, 0, 0, 0, 0, 1], Frame.Complements([0, 0, 1, 0, 1, 0, 0, 0], rank: 2, dim: 4));

    private static double[] Flat(double[][] rows) => [.. rows.SelectMany(row => row)];

    private static void AssertOrthonormal(double[][] rows)
    {
        for (int a = 0; a < rows.Length; a++)
        {
            for (int b = 0; b <= a; b++)
                Assert.Equal(a == b ? 1 : 0, PlainMatrix.Dot(rows[a], rows[b]), 2e-15);
        }
    }
}
