using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>An immutable polynomial in power sums p_1, p_2, … with rational coefficients.</summary>
internal sealed class PowerSumPolynomial
{
    private readonly Dictionary<Partition, Rational> terms = [];

    public PowerSumPolynomial(IEnumerable<(Partition Partition, Rational Coefficient)> summands)
    {
        foreach (var (partition, coefficient) in summands)
            terms[partition] = (terms.GetValueOrDefault(partition, Rational.Zero) + coefficient).Reduced();
    }

    /// <summary>The non-zero terms, by rising degree.</summary>
    public IEnumerable<(Partition Partition, Rational Coefficient)> Terms =>
        terms.Where(term => !term.Value.IsZero).OrderBy(term => term.Key.Weight).Select(term => (term.Key, term.Value));

    public static PowerSumPolynomial operator *(PowerSumPolynomial left, PowerSumPolynomial right) =>
        new(left.terms.SelectMany(a => right.terms.Select(b => (a.Key.Union(b.Key), a.Value * b.Value))));

    public static PowerSumPolynomial operator *(PowerSumPolynomial left, Rational right) =>
        new(left.terms.Select(term => (term.Key, term.Value * right)));

    public static PowerSumPolynomial Monomial(params ReadOnlySpan<int> parts) =>
        new([(new Partition(parts), Rational.One)]);

    public static PowerSumPolynomial Sum(IEnumerable<PowerSumPolynomial> summands) =>
        new(summands.SelectMany(summand => summand.Terms));

    /// <summary>The power sums, from 0 on, of the n numbers 1 − y in those of the y.</summary>
    public static PowerSumPolynomial[] Reflected(int n, int highest) =>
        [
            .. Enumerable
                .Range(0, highest + 1)
                .Select(j =>
                    Sum(
                        Enumerable
                            .Range(0, j + 1)
                            .Select(i =>
                                Monomial(i)
                                * new Rational(Combinatorics.Sign(i) * Combinatorics.Binomial(j, i) * (i == 0 ? n : 1))
                            )
                    )
                ),
        ];

    /// <summary>Puts images[j] in the place of p_j.</summary>
    public PowerSumPolynomial Substitute(IReadOnlyList<PowerSumPolynomial> images)
    {
        Dictionary<Partition, PowerSumPolynomial> products = new() { [Partition.Empty] = Monomial() };
        PowerSumPolynomial Product(Partition partition) =>
            products.TryGetValue(partition, out var known)
                ? known
                : products[partition] = Product(partition.With(0, 0)) * images[partition[0]];
        return Sum(Terms.Select(term => Product(term.Partition) * term.Coefficient));
    }

    /// <summary>The same function of n numbers in p_1 to p_n alone, by Newton's identities.</summary>
    public PowerSumPolynomial InVariables(int n)
    {
        List<PowerSumPolynomial> elementary = [Monomial()],
            powers = [Monomial()];
        for (
            int j = 1, highest = terms.Keys.Select(partition => partition[0]).DefaultIfEmpty().Max();
            j <= highest;
            j++
        )
        {
            powers.Add(
                j <= n
                    ? Monomial(j)
                    : Sum(Enumerable.Range(1, n).Select(i => elementary[i] * powers[j - i] * Combinatorics.Sign(i - 1)))
            );
            if (j <= n && n < highest)
            {
                elementary.Add(
                    Sum(
                        Enumerable
                            .Range(1, j)
                            .Select(i => elementary[j - i] * powers[i] * Exact.Fraction(Combinatorics.Sign(i - 1), j))
                    )
                );
            }
        }

        return Substitute(powers);
    }
}
