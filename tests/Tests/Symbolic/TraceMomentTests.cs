using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

public class TraceMomentTests
{
    [Fact]
    public void ReferenceValuesAreReproduced() => Assert.All(Reference("trace-moments"), entry =>
        {
            var moment = TraceMoment.Derive(
                entry.GetProperty("order").GetInt32(),
                entry.Optional("rank"),
                entry.Optional("dim")
            );
            Assert.Equal(
                entry
                    .GetProperty("terms")
                    .EnumerateArray()
                    .Select(term => (term.PartitionOf(), term.GetProperty("coefficient").GetString()!)),
                moment.Partitions.Select(partition => (partition, moment.Coefficient(partition).ToString()))
            );
            Assert.Equal(entry.GetProperty("bound").GetString(), moment.Bound.ToString());
        });

    [Fact]
    public void ReferenceZonalPolynomialsAreReproduced() =>
        Assert.All(Reference("zonal"), entry =>
            Assert.Equal(
                entry
                    .GetProperty("terms")
                    .EnumerateArray()
                    .Select(term => (term.PartitionOf(), term.GetProperty("coefficient").GetString()!))
                    .Where(term => term.Item2 != "0"),
                ZonalPolynomial
                    .Derive(entry.PartitionOf())
                    .Terms()
                    .Select(term => (term.Partition, term.Coefficient.ToText()))
            )
        );

    [Theory]
    [InlineData(null, null)]
    [InlineData(1, null)]
    [InlineData(3, null)]
    [InlineData(null, 11)]
    [InlineData(1, 2)]
    [InlineData(2, 3)]
    [InlineData(3, 5)]
    [InlineData(2_000_000_000, 2_100_000_000)]
    public void CyclesAndZonalPolynomialsAgreeThroughOrderTen(int? rank, int? dim) =>
        Assert.All(Enumerable.Range(1, 10), order =>
        {
            var (cycles, zonal) = (
                TraceMoment.Derive(order, rank, dim),
                TraceMoment.DeriveByZonalPolynomials(order, rank, dim)
            );
            Assert.Equal(cycles.Partitions.Select(cycles.Coefficient), zonal.Partitions.Select(zonal.Coefficient));
            Assert.Equal(cycles.Bound, zonal.Bound);
        });

    [Fact]
    public void ASmallDimensionHasNoPoleWhicheverIsFixedFirst() => Assert.All(Enumerable.Range(2, 4), dim =>
        {
            var open = TraceMoment.Derive(7, null, dim);
            for (int rank = 1; rank < dim; rank++)
            {
                Assert.Equal(
                    open.Partitions.Select(TraceMoment.Derive(7, rank).Coefficient)
                        .Select(c => c.Substitute(null, dim)),
                    open.Partitions.Select(p => open.Coefficient(p).Substitute(rank, null))
                );
            }
        });

    [Theory]
    [InlineData(17, null, 5, 23)]
    [InlineData(30, 3, 3, 37)]
    public void HighOrdersMeetTheIdentitiesOnTheIdentityAndOnAProjector(int order, int? givenRank, int rank, int dim)
    {
        var moment = TraceMoment.Derive(order, givenRank, givenRank is null ? null : dim);
        var values = moment
            .Partitions.Select(p => (p.Length, Value: moment.Coefficient(p).Substitute(rank, dim).ToRational()))
            .ToList();
        Assert.Equal(
            Exact.Power(rank, order),
            Exact.Sum(values.Select(term => term.Value * Exact.Power(dim, term.Length)))
        );
        Assert.Equal(
            Enumerable
                .Range(0, order)
                .Aggregate(Rational.One, (product, i) => product * Fraction(rank + (2 * i), dim + (2 * i))),
            Exact.Sum(values.Select(term => term.Value))
        );
    }

    [Fact]
    public void ForLinesAllPermutationsHaveOneWeight()
    {
        var moment = TraceMoment.Derive(20, 1);
        var weight = Enumerable.Range(0, 20).Aggregate((RationalFunction)1, (product, i) => product / (D + (2 * i)));
        Assert.All(moment.Partitions, partition =>
            Assert.Equal(weight * (1L << (20 - partition.Length)), moment.PermutationWeight(partition))
        );
    }

    [Fact]
    public void ZonalPolynomialsAddUpToAPowerOfTheTrace()
    {
        var matrix = Matrix(3, (i, j) => Fraction(1 + (i * j), 2 + i + j));
        var all = ZonalPolynomial.DeriveAll(12).ToList();
        Assert.Equal(
            Exact.Power(Fraction(1, 2) + Fraction(2, 4) + Fraction(5, 6), 12),
            Exact.Sum(all.Select(zonal => zonal.Evaluate(matrix)))
        );
        Assert.All(all.Where(zonal => zonal.Partition.Length > 3), zonal => Assert.True(zonal.Evaluate(matrix).IsZero));
        Assert.All(
            all.SelectMany(zonal => zonal.Terms(SymmetricBasis.Monomial)).GroupBy(term => term.Partition),
            same =>
                Assert.Equal(
                    new Rational(Combinatorics.Multinomial(same.Key.Parts)),
                    Exact.Sum(same.Select(term => term.Coefficient))
                )
        );
    }

    [Fact]
    public void TheMixedMomentIsTheSumOverPermutationsAndMatchesMonteCarlo()
    {
        const int Dim = 4,
            Draws = 200_000;
        Rational[][,] m =
        [
            .. Enumerable
                .Range(1, 3)
                .Select(n => Matrix(Dim, (i, j) => Fraction((((n * (i + 1) * (j + 1)) + i + j) % 5) - 1, n))),
        ];
        Rational Trace(params int[] cycle) =>
            Exact.Sum(
                Enumerable
                    .Range(0, (int)Math.Pow(Dim, cycle.Length))
                    .Select(path =>
                        cycle
                            .Select(
                                (matrix, step) =>
                                    m[matrix][
                                        path / (int)Math.Pow(Dim, step) % Dim,
                                        path / (int)Math.Pow(Dim, (step + 1) % cycle.Length) % Dim
                                    ]
                            )
                            .Aggregate((a, b) => a * b)
                    )
            );
        var moment = TraceMoment.Derive(3, 2, Dim);
        var value = moment.EvaluateMixed(m);
        Assert.Equal(
            (moment.PermutationWeight(new(1, 1, 1)) * (Trace(0) * Trace(1) * Trace(2)))
                + (moment.PermutationWeight(new(3)) * (Trace(0, 1, 2) * 2))
                + (
                    moment.PermutationWeight(new(2, 1))
                    * ((Trace(0, 1) * Trace(2)) + (Trace(0, 2) * Trace(1)) + (Trace(1, 2) * Trace(0)))
                ),
            value
        );

        double[][] plain = [.. m.Select(matrix => matrix.Cast<Rational>().Select(Exact.ToDouble).ToArray())];
        double[] draws =
        [
            .. new Gaussian(3)
                .Frames(Draws, 2, Dim)
                .Chunk(2 * Dim)
                .Select(u =>
                    plain.Aggregate(1.0, (product, matrix) =>
                        product
                        * matrix
                            .Select(
                                (entry, at) =>
                                    entry * ((u[at / Dim] * u[at % Dim]) + (u[Dim + (at / Dim)] * u[Dim + (at % Dim)]))
                            )
                            .Sum()
                    )
                ),
        ];
        double mean = draws.Average(),
            error = Math.Sqrt(draws.Average(x => (x - mean) * (x - mean)) / Draws);
        Assert.InRange(value.ToRational().ToDouble(), mean - (4 * error), mean + (4 * error));
        Assert.True(error < 0.02 * Math.Abs(mean));
    }

    [Fact]
    public void LongWorkStopsWhenCancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            TraceMoment.Derive(24, cancellationToken: new CancellationToken(true))
        );
}
