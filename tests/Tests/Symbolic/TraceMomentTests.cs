using Rationals;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

public class TraceMomentTests
{
    [Fact]
    public void ReferenceValuesAreReproduced()
    {
        foreach (var entry in ReferenceValues.TraceMoments())
        {
            var moment = TraceMoment.Derive(entry.Order, entry.Rank, entry.Dim);
            var terms = moment.Partitions.Select(partition => (partition, moment.Coefficient(partition).ToString()));
            Assert.Equal(entry.Terms.Select(term => term.AsPair()), terms);
            Assert.Equal(entry.Bound, moment.Bound.ToString());
        }
    }

    [Theory]
    [InlineData(null, null)]
    [InlineData(1, null)]
    [InlineData(3, null)]
    [InlineData(null, 11)]
    [InlineData(1, 2)]
    [InlineData(2, 3)]
    [InlineData(3, 5)]
    [InlineData(2_000_000_000, 2_100_000_000)]
    public void CyclesAndZonalPolynomialsAgreeThroughOrderTen(int? rank, int? dim)
    {
        for (int order = 1; order <= 10; order++)
        {
            var byCycles = TraceMoment.Derive(order, rank, dim);
            var byZonals = TraceMoment.DeriveByZonalPolynomials(order, rank, dim);
            Assert.Equal(Coefficients(byCycles), Coefficients(byZonals));
            Assert.Equal(byCycles.Bound, byZonals.Bound);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(5)]
    public void ASmallDimensionHasNoPoleWhicheverIsFixedFirst(int dim)
    {
        const int Order = 7;
        var dimensionFirst = Coefficients(TraceMoment.Derive(Order, rank: null, dim));
        for (int rank = 1; rank < dim; rank++)
        {
            var rankFirst = Coefficients(TraceMoment.Derive(Order, rank));
            Assert.Equal(
                rankFirst.Select(coefficient => coefficient.Substitute(rank: null, dim)),
                dimensionFirst.Select(coefficient => coefficient.Substitute(rank, dim: null))
            );
        }
    }

    [Fact]
    public void AHighOrderInSymbolsMeetsTheKnownValues() => AssertKnownValues(TraceMoment.Derive(17), rank: 5, dim: 23);

    [Fact]
    public void AHighOrderInNumbersMeetsTheKnownValues() =>
        AssertKnownValues(TraceMoment.Derive(30, rank: 3, dim: 37), rank: 3, dim: 37);

    [Fact]
    public void ForLinesAllMatchingsHaveOneWeight()
    {
        const int Order = 20;
        RationalFunction weight = 1;
        for (int i = 0; i < Order; i++)
            weight /= D + (2 * i);

        var moment = TraceMoment.Derive(Order, rank: 1);
        foreach (var partition in moment.Partitions)
            Assert.Equal(weight * (1L << (Order - partition.Length)), moment.PermutationWeight(partition));
    }

    [Theory]
    [InlineData(29, null, 0, "with a number for the rank k")]
    [InlineData(3, 1, 2, "order 3 takes one matrix or 3 of them")]
    [InlineData(17, 1, 17, "at most 16")]
    public void WorkThatWouldFailIsRefusedAtOnce(int order, int? rank, int matrixCount, string cause)
    {
        var refusal = Assert.Throws<InputException>(() => TraceMoment.Require(order, rank, dim: null, matrixCount));
        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void LongWorkStopsWhenCancelled()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.ThrowsAny<OperationCanceledException>(() => TraceMoment.Derive(24, cancellationToken: cancelled));
    }

    private static List<RationalFunction> Coefficients(TraceMoment moment) =>
        [.. moment.Partitions.Select(moment.Coefficient)];

    /// <summary>μ^t(I) = k^t, and μ^t(xxᵀ) = (k/2)_t/(d/2)_t for a unit x.</summary>
    private static void AssertKnownValues(TraceMoment moment, int rank, int dim)
    {
        List<Rational> onIdentity = [];
        List<Rational> onLine = [];
        foreach (var partition in moment.Partitions)
        {
            var coefficient = moment.Coefficient(partition).Substitute(rank, dim).ToRational();
            onIdentity.Add(coefficient * Exact.Power(dim, partition.Length));
            onLine.Add(coefficient);
        }

        var betaMoment = Rational.One;
        for (int i = 0; i < moment.Order; i++)
            betaMoment *= Fraction(rank + (2 * i), dim + (2 * i));
        Assert.Equal(Exact.Power(rank, moment.Order), Exact.Sum(onIdentity));
        Assert.Equal(betaMoment, Exact.Sum(onLine));
    }
}
