using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>A primitive polynomial with a positive leading coefficient, to a power that is negative in a denominator.</summary>
internal sealed record Factor(Polynomial Base, int Exponent);

/// <summary>Builds a product of powers of pairwise coprime polynomials, which is therefore in lowest terms.</summary>
internal sealed class FactorList(IEnumerable<Factor> coprime)
{
    private const int LargestShift = 512;
    private readonly List<Factor> factors = [.. coprime];

    public Factor[] ToArray() => [.. factors];

    /// <summary>Multiplies by a primitive polynomial, split into the linear factors that a reader would want to see.</summary>
    public void Split(Polynomial polynomial, int exponent)
    {
        void Try(int timesD, int timesK, int constant)
        {
            while (!polynomial.IsLinear && !polynomial.IsConstant && polynomial.Image.MayHaveFactor(timesD, timesK, constant))
            {
                var linear = Polynomial.Linear(timesD, timesK, constant);
                if (polynomial.DivideExactly(linear) is not { } quotient)
                    return;
                Multiply(linear, exponent);
                polynomial = quotient;
            }
        }

        Try(0, 1, 0);
        Try(1, 0, 0);
        for (int timesK = -2; timesK <= 1; timesK++)
            Try(1, timesK, 0);

        // A factor's constant term divides the first non-zero coefficient of the row or column that it leads.
        if (!polynomial.IsLinear)
        {
            int topK = polynomial.DegreeK, topD = polynomial.DegreeD;
            foreach (int shift in Divisors(topK, a => polynomial[topD, a]))
                Try(0, 1, shift);
            topK = polynomial.DegreeK;
            foreach (int shift in Divisors(topD, e => polynomial[e, topK]))
                Try(1, 0, shift);
            if (polynomial.DegreeK > 0 && LeadingFormVanishesOnDiagonal(polynomial))
            {
                foreach (int shift in Divisors(polynomial.DegreeD, e => polynomial[e, 0]))
                    Try(1, -1, shift);
            }
        }

        Multiply(polynomial, exponent);
    }

    /// <summary>Multiplies by a power of a primitive polynomial, refining the factors until they are coprime again.</summary>
    public void Multiply(Polynomial polynomial, int exponent)
    {
        if (polynomial.IsConstant || exponent == 0)
            return;
        int same = factors.FindIndex(factor => factor.Base.Equals(polynomial));
        if (same >= 0)
        {
            factors[same] = factors[same] with { Exponent = factors[same].Exponent + exponent };
            factors.RemoveAll(factor => factor.Exponent == 0);
            return;
        }

        for (int i = 0; i < factors.Count; i++)
        {
            var (other, otherExponent) = factors[i];
            if (CommonFactor(polynomial, other) is not { IsConstant: false } common)
                continue;
            factors.RemoveAt(i);
            Multiply(other.DivideExactly(common)!, otherExponent);
            Multiply(common, exponent + otherExponent);
            Multiply(polynomial.DivideExactly(common)!, exponent);
            return;
        }

        factors.Add(new Factor(polynomial, exponent));
    }

    private static Polynomial? CommonFactor(Polynomial left, Polynomial right)
    {
        if (left.IsLinear)
            (left, right) = (right, left);
        if (left.IsLinear)
            return null;
        bool monic = right.IsLinear && (right.DegreeD == 0 ? right[0, 1].IsOne : right[1, 0].IsOne && right[0, 1].GetBitLength() < 8);
        if (monic && right[0, 0].GetBitLength() < 40 && !left.Image.MayHaveFactor(right.DegreeD, (int)right[0, 1], (long)right[0, 0]))
            return null;
        return PolynomialGcd.Of(left, right);
    }

    private static List<int> Divisors(int degree, Func<int, BigInteger> coefficient)
    {
        List<int> divisors = [];
        var first = BigInteger.Zero;
        for (int i = 0; i <= degree && degree > 0 && first.IsZero; i++)
            first = coefficient(i);
        bool small = first.GetBitLength() < 63;
        long value = small ? Math.Abs((long)first) : long.MaxValue;
        for (int shift = 1; shift <= Math.Min(LargestShift, value); shift++)
        {
            if (small ? value % shift == 0 : (first % shift).IsZero)
                divisors.AddRange([shift, -shift]);
        }

        return divisors;
    }

    private static bool LeadingFormVanishesOnDiagonal(Polynomial polynomial)
    {
        for (int degree = polynomial.DegreeD + polynomial.DegreeK; ; degree--)
        {
            var sum = BigInteger.Zero;
            bool any = false;
            for (int a = Math.Min(degree, polynomial.DegreeK); a >= 0; a--)
                (sum, any) = (sum + polynomial[degree - a, a], any || !polynomial[degree - a, a].IsZero);
            if (any)
                return sum.IsZero;
        }
    }
}
