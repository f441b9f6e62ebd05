namespace ZonalFusion.Symbolic;

/// <summary>Builds a product of powers of pairwise coprime polynomials, which is therefore in lowest terms.</summary>
internal sealed class FactorList(IEnumerable<Factor> coprime)
{
    private readonly List<Factor> factors = [.. coprime];

    public Factor[] ToArray() => [.. factors];

    /// <summary>Multiplies by a power of a primitive polynomial, and splits factors until all are coprime.</summary>
    public void Multiply(Polynomial polynomial, int exponent)
    {
        if (polynomial.IsConstant || exponent == 0)
            return;
        if (TryRaiseEqualFactor(polynomial, exponent))
            return;

        for (int i = 0; i < factors.Count; i++)
        {
            var (other, otherExponent) = factors[i];
            var common = CommonFactor(polynomial, other);
            if (common.IsConstant)
                continue;

            factors.RemoveAt(i);
            Multiply(other.DivideExactly(common)!, otherExponent);
            Multiply(common, exponent + otherExponent);
            Multiply(polynomial.DivideExactly(common)!, exponent);
            return;
        }

        factors.Add(new Factor(polynomial, exponent));
    }

    /// <summary>The greatest common divisor of two different primitive polynomials.</summary>
    private static Polynomial CommonFactor(Polynomial left, Polynomial right)
    {
        if (left.IsLinear && right.IsLinear)
            return Polynomial.One;
        if (left.IsLinear)
            (left, right) = (right, left);
        if (right.IsLinear && ModularImage.RulesOutFactor(left, right))
            return Polynomial.One;
        return PolynomialGcd.Of(left, right);
    }

    private bool TryRaiseEqualFactor(Polynomial polynomial, int exponent)
    {
        for (int i = 0; i < factors.Count; i++)
        {
            if (!factors[i].Base.Equals(polynomial))
                continue;

            int total = factors[i].Exponent + exponent;
            if (total == 0)
                factors.RemoveAt(i);
            else
                factors[i] = factors[i] with { Exponent = total };
            return true;
        }

        return false;
    }
}
