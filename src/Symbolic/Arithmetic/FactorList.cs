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
            while (
                !polynomial.IsLinear
                && !polynomial.IsConstant
                && polynomial.Image.MayHaveFactor(timesD, timesK, constant)
            )
            {
                var linear = Polynomial.Linear(timesD, timesK, constant);
                if (polynomial.DivideExactly(linear) is not { } quotient)
                    return;
                Multiply(linear, exponent);
                polynomial = quotient;
            }
        }

        // The commonest factors go first and without an image, which each division would void.
        polynomial = polynomial.WithoutMonomial(out int powerOfD, out int powerOfK);
        Multiply(Polynomial.Linear(0, 1, 0), powerOfK * exponent);
        Multiply(Polynomial.Linear(1, 0, 0), powerOfD * exponent);
        while (
            polynomial.DegreeK > 0
            && LeadingFormVanishesOnDiagonal(polynomial)
            && polynomial.DivideExactly(Polynomial.Linear(1, -1, 0)) is { } rest
        )
        {
            Multiply(Polynomial.Linear(1, -1, 0), exponent);
            polynomial = rest;
        }

        Try(1, -2, 0);
        Try(1, 1, 0);

        // The constant term of k + c divides the first non-zero coefficient of every row, and that of d + c of every column.
        if (!polynomial.IsLinear)
        {
            foreach (int shift in Divisors(polynomial.DegreeD + 1, polynomial.DegreeK, (e, a) => polynomial[e, a]))
                Try(0, 1, shift);
            foreach (int shift in Divisors(polynomial.DegreeK + 1, polynomial.DegreeD, (a, e) => polynomial[e, a]))
                Try(1, 0, shift);
            if (polynomial.DegreeK > 0 && LeadingFormVanishesOnDiagonal(polynomial))
            {
                foreach (int shift in Divisors(1, polynomial.DegreeD, (a, e) => polynomial[e, a]))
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
        bool monic =
            right.IsLinear
            && (right.DegreeD == 0 ? right[0, 1].IsOne : right[1, 0].IsOne && right[0, 1].GetBitLength() < 8);
        if (
            monic
            && right[0, 0].GetBitLength() < 40
            && !left.Image.MayHaveFactor(right.DegreeD, (int)right[0, 1], (long)right[0, 0])
        )
        {
            return null;
        }

        return PolynomialGcd.Of(left, right);
    }

    private static List<int> Divisors(int lines, int degree, Func<int, int, BigInteger> coefficient)
    {
        BigInteger common = 0,
            value = 0;
        for (int line = lines - 1; line >= 0 && degree > 0; line--)
        {
            int first = 0;
            while (first < degree && coefficient(line, first).IsZero)
                first++;
            common = BigInteger.GreatestCommonDivisor(common, coefficient(line, first));
        }

        // Likewise x + c divides the value at any x, which rules out what a smooth constant term lets through.
        const int Point = 1 << 20;
        for (int i = degree; i >= 0 && !common.IsZero; i--)
            value = (value * Point) + coefficient(lines / 2, i);
        List<int> divisors = [];
        for (int size = 1; size <= LargestShift && size <= common; size++)
        {
            if (!(common % size).IsZero)
                continue;
            if ((value % (Point + size)).IsZero)
                divisors.Add(size);
            if ((value % (Point - size)).IsZero)
                divisors.Add(-size);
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
