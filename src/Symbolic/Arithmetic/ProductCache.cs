using System.Collections.Concurrent;
using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Multiplies factors out. A long sum meets the same growing denominator in every step, so products are remembered.</summary>
internal sealed class ProductCache
{
    private readonly ConcurrentDictionary<Tuple<Polynomial, Polynomial>, Lazy<Polynomial>> products = new();

    public static Polynomial Expand(BigInteger constant, IEnumerable<Factor> factors, ProductCache? cache = null)
    {
        Polynomial linear = Polynomial.Constant(constant),
            rest = Polynomial.One;
        foreach (var (polynomial, exponent) in factors)
        {
            for (int i = 0; i < exponent; i++)
            {
                if (polynomial.IsLinear)
                    linear *= polynomial;
                else
                    rest = cache is null || rest.IsConstant ? rest * polynomial : cache.Multiply(rest, polynomial);
            }
        }

        return rest * linear;
    }

    private Polynomial Multiply(Polynomial left, Polynomial right) =>
        products.GetOrAdd(Tuple.Create(left, right), _ => new Lazy<Polynomial>(() => left * right)).Value;
}
