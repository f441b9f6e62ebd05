namespace ZonalFusion.Symbolic;

/// <summary>
/// Two products of factors as Shared·LeftRest and Shared·RightRest. Shared has each base to the lower of its two
/// powers, so it holds all denominators and the rests are polynomials.
/// </summary>
internal sealed class SharedFactors
{
    public SharedFactors(Factor[] left, Factor[] right)
    {
        // Bases from one side are coprime already. Only those that the right side adds must be tested against them.
        List<Factor> fromLeft = [];
        foreach (var (polynomial, exponent) in left)
        {
            int shared = Separate(polynomial, exponent, ExponentIn(right, polynomial));
            if (shared != 0)
                fromLeft.Add(new Factor(polynomial, shared));
        }

        var product = new FactorList(fromLeft);
        foreach (var (polynomial, exponent) in right)
        {
            if (ExponentIn(left, polynomial) != 0)
                continue;
            int shared = Separate(polynomial, leftExponent: 0, exponent);
            product.Multiply(polynomial, shared);
        }

        Shared = product.ToArray();
    }

    public Factor[] Shared { get; }

    public List<Factor> LeftRest { get; } = [];

    public List<Factor> RightRest { get; } = [];

    private static int ExponentIn(Factor[] factors, Polynomial polynomial)
    {
        foreach (var factor in factors)
        {
            if (factor.Base.Equals(polynomial))
                return factor.Exponent;
        }

        return 0;
    }

    /// <summary>Gives each rest its excess of a base, and returns the shared exponent.</summary>
    private int Separate(Polynomial polynomial, int leftExponent, int rightExponent)
    {
        int shared = Math.Min(leftExponent, rightExponent);
        LeftRest.Add(new Factor(polynomial, leftExponent - shared));
        RightRest.Add(new Factor(polynomial, rightExponent - shared));
        return shared;
    }
}
