using System.Text.Json;
using Rationals;
using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

public class ReconstructionTests
{
    /// <summary>Twice one root of each of the 120 lines through the roots of E8.</summary>
    internal static int[][] E8Lines { get; } =
    [
        .. from i in Enumerable.Range(0, 8)
        from j in Enumerable.Range(0, i)
        from sign in (int[])[2, -2]
        select Enumerable
            .Range(0, 8)
            .Select(c =>
                c == i ? 2
                : c == j ? sign
                : 0
            )
            .ToArray(),
        .. Enumerable
            .Range(0, 128)
            .Where(bits => int.PopCount(bits) % 2 == 0)
            .Select(bits => Enumerable.Range(0, 8).Select(c => 1 - (2 * ((bits >> c) & 1))).ToArray()),
    ];

    [Fact]
    public void ReferenceValuesAreReproduced() =>
        Assert.All(Reference("reconstruction"), entry =>
            Assert.All(Enum.GetValues<Domain>(), domain =>
                Assert.Equal(
                    entry.GetProperty(domain.ToString().ToLowerInvariant()).Deserialize<string[]>()!.Select(Parse),
                    Reconstruction
                        .Derive(
                            entry.GetProperty("order").GetInt32(),
                            entry.Optional("rank"),
                            entry.Optional("dim"),
                            domain
                        )
                        .Coefficients
                )
            )
        );

    [Fact]
    public void CycleSumsOnExyGiveThePairMomentsThroughOrderEight() => Assert.All(Enumerable.Range(1, 8), m =>
        {
            // For unit x and y with c = ⟨x,y⟩, E_xy has the eigenvalues (c ± 1)/2. An array holds the coefficients of the powers of c.
            static RationalFunction[] Times(RationalFunction[] a, RationalFunction[] b) =>
                [
                    .. Enumerable
                        .Range(0, a.Length + b.Length - 1)
                        .Select(n =>
                            RationalFunction.Sum(
                                a.Index()
                                    .Where(x => n - x.Index >= 0 && n - x.Index < b.Length)
                                    .Select(x => x.Item * b[n - x.Index])
                            )
                        ),
                ];
            static RationalFunction[] PowerSum(int j) =>
                [
                    .. Enumerable
                        .Range(0, j + 1)
                        .Select(n =>
                            (RationalFunction)
                                Exact.Fraction((j - n) % 2 == 0 ? 2 * Combinatorics.Binomial(j, n) : 0, 1 << j)
                        ),
                ];
            var moment = TraceMoment.Derive(m);
            var terms = moment
                .Partitions.Select(partition =>
                    partition
                        .Parts.Select(PowerSum)
                        .Aggregate((RationalFunction[])[moment.Coefficient(partition)], Times)
                )
                .ToList();
            for (int i = 0; i <= m / 2; i++)
            {
                Assert.Equal(
                    RationalFunction.Sum(terms.Select(term => term[m - (2 * i)])),
                    PairMoments.Coefficient(m, 0, i)
                );
            }
        });

    [Theory]
    [InlineData(10, null, null)]
    [InlineData(15, 2, null)]
    [InlineData(14, null, 2)]
    [InlineData(60, 7, 300)]
    public void TheCoefficientsInvertTheTriangularSystem(int t, int? rank, int? dim) =>
        Assert.All(Enum.GetValues<Domain>(), domain =>
        {
            var formula = Reconstruction.Derive(t, rank, dim, domain);
            for (int n = 0; n <= t / 2; n++)
            {
                var sum = RationalFunction.Sum(
                    Enumerable
                        .Range(0, n + 1)
                        .Select(i =>
                            formula.Coefficients[i]
                            * PairMoments.Coefficient(t - (2 * i), domain == Domain.Sphere ? 0 : i, n - i, rank, dim)
                        )
                );
                Assert.Equal(n == 0 ? 1 : 0, sum);
            }
        });

    [Fact]
    public void TheRootsOfE8WitnessTheMisprint()
    {
        int[] x = [2, 3, 6, 0, 0, 0, 0, 0];
        Rational Mean(int power) =>
            Exact.Sum(
                E8Lines.Select(root =>
                    Exact.Power(Fraction(root.Zip(x, (a, b) => a * b).Sum() * root[0], 7 * 8), power)
                )
            ) / E8Lines.Length;
        var audit = ClaimVerifier.Verify(ClaimVerifier.PaperClaims).ToDictionary(verdict => verdict.Id);
        string Recovered(Func<Verdict, RationalFunction> side) =>
            ((side(audit["A_3"]) * Mean(3)) - (side(audit["B_3"]) * K / D * Mean(1))).Substitute(1, 8).ToString();
        Assert.Equal(120, E8Lines.Length);
        Assert.Equal("156/2891", Recovered(verdict => verdict.Stated));
        Assert.Equal("8/343", Recovered(verdict => verdict.Derived));
    }

    [Theory]
    [InlineData(Domain.Euclidean, false, new[] { 2, 1 })]
    [InlineData(Domain.Euclidean, true, new[] { 3 })]
    [InlineData(Domain.Euclidean, true, new[] { 0, 2, 1 })]
    [InlineData(Domain.Sphere, false, new[] { 1, 2 })]
    [InlineData(Domain.Sphere, true, new[] { 2 })]
    public void TheFormulaForOneMomentIsExactOnE8(Domain domain, bool expand, int[] exponents)
    {
        Rational[] x =
        [
            .. ((int[])[2, 3, 6, 0, 0, 0, 0, 0]).Select(entry => Fraction(entry, domain == Domain.Sphere ? 7 : 5)),
        ];
        static Rational Monomial(Rational[] vector, IEnumerable<int> powers) =>
            vector.Zip(powers, Exact.Power).Aggregate((a, b) => a * b);
        var projections = E8Lines
            .Select(root =>
                Array.ConvertAll(root, entry => (Exact.Sum(x.Zip(root, (a, b) => a * b)) * entry / 8).Reduced())
            )
            .ToList();
        var recovered = Exact.Sum(
            Reconstruction
                .Derive(exponents.Sum(), 1, 8, domain)
                .ForMonomial(exponents, expand)
                .Select(term =>
                    term.Coefficient.ToRational()
                    * Exact.Sum(
                        projections.Select(y =>
                            Monomial(y, term.Exponents)
                            * Exact.Power(Exact.Sum(y.Select(entry => entry * entry)), term.NormPower / 2)
                        )
                    )
                    / 120
                )
        );
        Assert.Equal(Monomial(x, exponents), recovered);
    }
}
