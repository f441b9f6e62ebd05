using Rationals;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

public class ReconstructionTests
{
    private const int E8Dim = 8;

    /// <summary>The squared length of each of the <see cref="E8Lines"/>.</summary>
    private const int SquaredLength = 8;

    /// <summary>Twice one root of each of the 120 lines through the roots of E8, a cubature of order 3.</summary>
    internal static int[][] E8Lines { get; } = [.. IntegerRoots(), .. HalfIntegerRoots()];

    [Fact]
    public void ReferenceValuesAreReproduced()
    {
        foreach (var (order, rank, dim, euclidean, sphere) in ReferenceValues.Reconstructions())
        {
            Assert.Equal(euclidean.Select(Parse), Reconstruction.Derive(order, rank, dim).Coefficients);
            Assert.Equal(sphere.Select(Parse), Reconstruction.Derive(order, rank, dim, Domain.Sphere).Coefficients);
        }
    }

    [Theory]
    [InlineData(10, null, null)]
    [InlineData(15, 2, null)]
    [InlineData(14, null, 2)]
    [InlineData(60, 7, 300)]
    public void TheCoefficientsInvertTheTriangularSystem(int order, int? rank, int? dim)
    {
        AssertInverts(Reconstruction.Derive(order, rank, dim, Domain.Euclidean));
        AssertInverts(Reconstruction.Derive(order, rank, dim, Domain.Sphere));
    }

    [Fact]
    public void TheRootsOfE8WitnessTheMisprint()
    {
        // y is the first axis, and ⟨x,y⟩³ = 8/343.
        var projections = Projections(Point(denominator: 7));
        var first = Mean(projections, y => y[0]);
        var third = Mean(projections, y => Exact.Power(y[0], 3));
        string Recovered(RationalFunction a, RationalFunction b) =>
            ((a * third) - (b * K / D * first)).Substitute(rank: 1, E8Dim).ToString();

        var audit = ClaimVerifier.Verify(ClaimVerifier.PaperClaims).ToDictionary(verdict => verdict.Id);
        Assert.Equal(120, E8Lines.Length);
        Assert.Equal("156/2891", Recovered(audit["A_3"].Stated, audit["B_3"].Stated));
        Assert.Equal("8/343", Recovered(audit["A_3"].Derived, audit["B_3"].Derived));
    }

    [Theory]
    [InlineData(Domain.Euclidean, false, new[] { 2, 1 })]
    [InlineData(Domain.Euclidean, true, new[] { 3 })]
    [InlineData(Domain.Euclidean, true, new[] { 0, 2, 1 })]
    [InlineData(Domain.Sphere, false, new[] { 1, 2 })]
    [InlineData(Domain.Sphere, true, new[] { 2 })]
    public void TheFormulaForOneMomentIsExactOnE8(Domain domain, bool expand, int[] exponents)
    {
        var x = Point(denominator: domain == Domain.Sphere ? 7 : 5);
        var projections = Projections(x);
        var formula = Reconstruction.Derive(exponents.Sum(), rank: 1, E8Dim, domain);

        var recovered = Rational.Zero;
        foreach (var (beta, normPower, coefficient) in formula.ForMonomial(exponents, expand))
        {
            var average = Mean(projections, y => Monomial(y, beta) * Exact.Power(Dot(y, y), normPower / 2));
            recovered += coefficient.ToRational() * average;
        }

        Assert.Equal(Monomial(x, exponents), recovered);
    }

    /// <summary>In Σ_i a_i·(row i), the term ⟨x,y⟩^t must have the coefficient 1, and all others cancel.</summary>
    private static void AssertInverts(Reconstruction formula)
    {
        for (int column = 0; column <= formula.Order / 2; column++)
        {
            RationalFunction sum = 0;
            for (int i = 0; i <= column; i++)
            {
                int m = formula.Order - (2 * i);
                int l = formula.Domain == Domain.Sphere ? 0 : i;
                sum += formula.Coefficients[i] * PairMoments.Coefficient(m, l, column - i, formula.Rank, formula.Dim);
            }

            Assert.Equal(column == 0 ? 1 : 0, sum);
        }
    }

    /// <summary>2·(e_i ± e_j) for j &lt; i.</summary>
    private static IEnumerable<int[]> IntegerRoots()
    {
        for (int i = 0; i < E8Dim; i++)
        {
            for (int j = 0; j < i; j++)
            {
                foreach (int entry in new[] { 2, -2 })
                {
                    var root = new int[E8Dim];
                    root[i] = 2;
                    root[j] = entry;
                    yield return root;
                }
            }
        }
    }

    /// <summary>(±1, …, ±1, 1) with an even number of minus signs.</summary>
    private static IEnumerable<int[]> HalfIntegerRoots()
    {
        for (int signs = 0; signs < 1 << (E8Dim - 1); signs++)
        {
            if (int.PopCount(signs) % 2 == 0)
                yield return [.. Enumerable.Range(0, E8Dim).Select(i => Combinatorics.Sign(signs >> i))];
        }
    }

    /// <summary>(2, 3, 6, 0, …, 0) over a denominator. Over 7 it lies on the unit sphere.</summary>
    private static Rational[] Point(int denominator)
    {
        int[] numerators = [2, 3, 6, 0, 0, 0, 0, 0];
        return Array.ConvertAll(numerators, numerator => Fraction(numerator, denominator));
    }

    private static List<Rational[]> Projections(Rational[] x)
    {
        List<Rational[]> projections = [];
        foreach (int[] line in E8Lines)
        {
            var root = Array.ConvertAll(line, entry => new Rational(entry));
            var multiple = Dot(x, root) / SquaredLength;
            projections.Add(Array.ConvertAll(root, entry => (multiple * entry).Reduced()));
        }

        return projections;
    }

    private static Rational Mean(List<Rational[]> vectors, Func<Rational[], Rational> function) =>
        Exact.Sum(vectors.Select(function)) / vectors.Count;

    private static Rational Dot(Rational[] left, Rational[] right) => Exact.Sum(left.Zip(right, (a, b) => a * b));

    private static Rational Monomial(Rational[] vector, IReadOnlyList<int> exponents)
    {
        var product = Rational.One;
        for (int i = 0; i < exponents.Count; i++)
            product *= Exact.Power(vector[i], exponents[i]);
        return product;
    }
}
