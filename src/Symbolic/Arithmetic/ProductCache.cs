using System.Collections.Concurrent;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Remembers products of polynomials, for long sums that meet the same growing denominators. Thread-safe.
/// </summary>
internal sealed class ProductCache
{
    // Lazy makes a second thread wait for a product in place of computing it again.
    private readonly ConcurrentDictionary<Tuple<Polynomial, Polynomial>, Lazy<Polynomial>> products = new();

    public Polynomial Multiply(Polynomial left, Polynomial right) =>
        products.GetOrAdd(Tuple.Create(left, right), _ => new Lazy<Polynomial>(() => left * right)).Value;
}
