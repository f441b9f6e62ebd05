using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// A power of a primitive polynomial whose leading coefficient is positive. In a denominator the exponent is negative.
/// </summary>
internal sealed record Factor(Polynomial Base, int Exponent)
{
    /// <summary>Multiplies out a constant and those factors whose exponent is positive.</summary>
    public static Polynomial Expand(BigInteger constant, IEnumerable<Factor> factors, ProductCache? cache = null)
    {
        // The linear factors are gathered apart, so that the long product is multiplied by them only once.
        var linear = Polynomial.Constant(constant);
        var rest = Polynomial.One;
        foreach (var (polynomial, exponent) in factors)
        {
            for (int i = 0; i < exponent; i++)
            {
                if (polynomial.IsLinear)
                    linear *= polynomial;
                else if (cache is null || rest.IsConstant)
                    rest *= polynomial;
                else
                    rest = cache.Multiply(rest, polynomial);
            }
        }

        return rest * linear;
    }
}
