using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// An immutable polynomial in power sums p_1, p_2, … with rational coefficients. Terms of one degree keep the order in
/// which they arose. It is the order in which a kernel is printed and summed.
/// </summary>
internal sealed class PowerSumPolynomial
{
    private readonly Dictionary<Partition, Rational> coefficients = [];

    private PowerSumPolynomial() { }

    public static PowerSumPolynomial One => Term(Partition.Empty, Rational.One);

    public static PowerSumPolynomial operator *(PowerSumPolynomial left, PowerSumPolynomial right)
    {
        var product = new PowerSumPolynomial();
        foreach (var (leftPartition, leftCoefficient) in left.coefficients)
        {
            foreach (var (rightPartition, rightCoefficient) in right.coefficients)
                product.Add(leftPartition.Union(rightPartition), leftCoefficient * rightCoefficient);
        }

        return product;
    }

    public static PowerSumPolynomial operator *(PowerSumPolynomial left, Rational right)
    {
        var product = new PowerSumPolynomial();
        foreach (var (partition, coefficient) in left.coefficients)
            product.Add(partition, coefficient * right);
        return product;
    }

    /// <summary>coefficient·p_π.</summary>
    public static PowerSumPolynomial Term(Partition partition, Rational coefficient)
    {
        var term = new PowerSumPolynomial();
        term.Add(partition, coefficient);
        return term;
    }

    /// <summary>The power sum p_j of n numbers, where p_0 is the constant n.</summary>
    public static PowerSumPolynomial PowerSum(int j, int n) => Term(new Partition(j), j == 0 ? n : 1);

    /// <summary>Σ coefficient(π)·p_π.</summary>
    public static PowerSumPolynomial Of(IEnumerable<Partition> partitions, Func<Partition, Rational> coefficient)
    {
        var sum = new PowerSumPolynomial();
        foreach (var partition in partitions)
            sum.Add(partition, coefficient(partition));
        return sum;
    }

    public static PowerSumPolynomial Of(ZonalPolynomial zonal)
    {
        var sum = new PowerSumPolynomial();
        foreach (var (partition, coefficient) in zonal.Terms())
            sum.Add(partition, coefficient);
        return sum;
    }

    public static PowerSumPolynomial Sum(IEnumerable<PowerSumPolynomial> summands)
    {
        var sum = new PowerSumPolynomial();
        foreach (var summand in summands)
        {
            foreach (var (partition, coefficient) in summand.Terms())
                sum.Add(partition, coefficient);
        }

        return sum;
    }

    /// <summary>The non-zero terms, by rising degree.</summary>
    public IReadOnlyList<(Partition Partition, Rational Coefficient)> Terms()
    {
        List<(Partition, Rational)> terms = [];
        foreach (var partition in coefficients.Keys.OrderBy(partition => partition.Weight))
        {
            var coefficient = coefficients[partition];
            if (!coefficient.IsZero)
                terms.Add((partition, coefficient));
        }

        return terms.AsReadOnly();
    }

    /// <summary>Puts a number in the place of each product p_π: its value, or its mean.</summary>
    public Rational Evaluate(Func<Partition, Rational> valueOf)
    {
        var sum = Rational.Zero;
        foreach (var (partition, coefficient) in Terms())
            sum = (sum + (coefficient * valueOf(partition))).Reduced();
        return sum;
    }

    /// <summary>Multiplies each term by a factor that depends on its degree.</summary>
    public PowerSumPolynomial ScaleByDegree(Func<int, Rational> factor)
    {
        var scaled = new PowerSumPolynomial();
        foreach (var (partition, coefficient) in Terms())
            scaled.Add(partition, coefficient * factor(partition.Weight));
        return scaled;
    }

    /// <summary>Puts image(j) in the place of each p_j.</summary>
    public PowerSumPolynomial Substitute(Func<int, PowerSumPolynomial> image)
    {
        var images = Enumerable.Range(1, HighestIndex()).Select(image).ToArray();
        Dictionary<Partition, PowerSumPolynomial> products = new() { [Partition.Empty] = One };

        PowerSumPolynomial Product(Partition partition)
        {
            if (!products.TryGetValue(partition, out var product))
            {
                product = Product(partition.With(row: 0, value: 0)) * images[partition[0] - 1];
                products[partition] = product;
            }

            return product;
        }

        return Sum(Terms().Select(term => Product(term.Partition) * term.Coefficient));
    }

    /// <summary>Puts 1 − y in the place of each of the n numbers y, so that p_j becomes Σ (−1)^i·C(j,i)·p_i.</summary>
    public PowerSumPolynomial Reflect(int n)
    {
        PowerSumPolynomial Image(int j)
        {
            List<PowerSumPolynomial> terms = [];
            for (int i = 0; i <= j; i++)
                terms.Add(PowerSum(i, n) * new Rational(Combinatorics.Sign(i) * Combinatorics.Binomial(j, i)));
            return Sum(terms);
        }

        return Substitute(Image);
    }

    /// <summary>The same function of n numbers in p_1 to p_n alone.</summary>
    public PowerSumPolynomial InVariables(int n)
    {
        int highest = HighestIndex();
        if (highest <= n)
            return Substitute(j => PowerSum(j, n));

        List<PowerSumPolynomial> powerSums = [];
        for (int j = 0; j <= n; j++)
            powerSums.Add(PowerSum(j, n));

        // Newton's identity for j > n: p_j = Σ_(i = 1..n) (−1)^(i−1)·e_i·p_(j−i).
        var elementary = ElementaryPolynomials(n);
        for (int j = n + 1; j <= highest; j++)
        {
            List<PowerSumPolynomial> terms = [];
            for (int i = 1; i <= n; i++)
                terms.Add(elementary[i] * powerSums[j - i] * Combinatorics.Sign(i - 1));
            powerSums.Add(Sum(terms));
        }

        return Substitute(j => powerSums[j]);
    }

    /// <summary>e_0 to e_n, by Newton's identity j·e_j = Σ_(i = 1..j) (−1)^(i−1)·e_(j−i)·p_i.</summary>
    private static List<PowerSumPolynomial> ElementaryPolynomials(int n)
    {
        List<PowerSumPolynomial> elementary = [One];
        for (int j = 1; j <= n; j++)
        {
            List<PowerSumPolynomial> terms = [];
            for (int i = 1; i <= j; i++)
                terms.Add(elementary[j - i] * PowerSum(i, n) * Exact.Fraction(Combinatorics.Sign(i - 1), j));
            elementary.Add(Sum(terms));
        }

        return elementary;
    }

    /// <summary>The highest j for which p_j occurs.</summary>
    private int HighestIndex()
    {
        int highest = 0;
        foreach (var partition in coefficients.Keys)
            highest = Math.Max(highest, partition[0]);
        return highest;
    }

    private void Add(Partition partition, Rational coefficient)
    {
        if (coefficients.TryGetValue(partition, out var earlier))
            coefficient += earlier;
        coefficients[partition] = coefficient.Reduced();
    }
}
