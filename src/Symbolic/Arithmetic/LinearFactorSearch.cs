using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Splits off the linear factors that a reader would want to see: k, d, d − 2k, d + k, and k + c, d + c and d − k + c
/// for small c. This is no complete factorisation, and lowest terms do not rest on it.
/// </summary>
internal sealed class LinearFactorSearch
{
    /// <summary>The largest |c| that is tried. Each smaller one costs a division of a long integer.</summary>
    private const int LargestShift = 512;

    /// <summary>Far above every shift, so that few of the numbers TestPoint + c divide a value by chance.</summary>
    private const int TestPoint = 1 << 20;

    private static readonly Polynomial Corank = Polynomial.Linear(timesD: 1, timesK: -1, constant: 0);

    private readonly FactorList product;
    private Polynomial rest;

    private LinearFactorSearch(Polynomial polynomial, FactorList product)
    {
        rest = polynomial;
        this.product = product;
    }

    /// <summary>Multiplies the product by a primitive polynomial, its linear factors one by one.</summary>
    public static void MultiplyInto(FactorList product, Polynomial polynomial)
    {
        var search = new LinearFactorSearch(polynomial, product);
        search.TakeCommonestFactors();
        search.Take(timesD: 1, timesK: -2, constant: 0);
        search.Take(timesD: 1, timesK: 1, constant: 0);
        if (!search.rest.IsLinear)
            search.TakeShiftedFactors();
        product.Multiply(search.rest, exponent: 1);
    }

    /// <summary>
    /// The c for which x + c may divide several polynomials in x, where coefficient(i, n) is that of x^n in the i-th.
    /// Such a c divides the lowest non-zero coefficient of each, and x + c divides their values at any x.
    /// </summary>
    private static List<int> PossibleShifts(int count, int degree, Func<int, int, BigInteger> coefficient)
    {
        List<int> shifts = [];
        if (degree == 0)
            return shifts;
        var common = GcdOfLowestCoefficients(count, degree, coefficient);
        if (common.IsZero)
            return shifts;

        var value = BigInteger.Zero;
        for (int power = degree; power >= 0; power--)
            value = (value * TestPoint) + coefficient(count / 2, power);

        int largest = (int)BigInteger.Min(common, LargestShift);
        for (int size = 1; size <= largest; size++)
        {
            if (!(common % size).IsZero)
                continue;
            if ((value % (TestPoint + size)).IsZero)
                shifts.Add(size);
            if ((value % (TestPoint - size)).IsZero)
                shifts.Add(-size);
        }

        return shifts;
    }

    private static BigInteger GcdOfLowestCoefficients(int count, int degree, Func<int, int, BigInteger> coefficient)
    {
        var common = BigInteger.Zero;
        for (int i = count - 1; i >= 0; i--)
        {
            int lowest = 0;
            while (lowest < degree && coefficient(i, lowest).IsZero)
                lowest++;
            common = BigInteger.GreatestCommonDivisor(common, coefficient(i, lowest));
        }

        return common;
    }

    /// <summary>Takes k, d and d − k without a modular image, which each division would make void.</summary>
    private void TakeCommonestFactors()
    {
        var (powerOfD, powerOfK) = rest.LowestPowers();
        rest = rest.DivideByMonomial(powerOfD, powerOfK);
        product.Multiply(Polynomial.K, powerOfK);
        product.Multiply(Polynomial.D, powerOfD);
        while (MayHaveShiftedCorank())
        {
            if (!TryTake(Corank))
                return;
        }
    }

    private void TakeShiftedFactors()
    {
        BigInteger InRow(int powerOfD, int powerOfK) => rest[powerOfD, powerOfK];
        BigInteger InColumn(int powerOfK, int powerOfD) => rest[powerOfD, powerOfK];

        // k + c divides every row, and d + c every column.
        foreach (int shift in PossibleShifts(rest.DegreeD + 1, rest.DegreeK, InRow))
            Take(timesD: 0, timesK: 1, shift);
        foreach (int shift in PossibleShifts(rest.DegreeK + 1, rest.DegreeD, InColumn))
            Take(timesD: 1, timesK: 0, shift);
        if (!MayHaveShiftedCorank())
            return;

        // At k = 0, which is the first column, d − k + c is d + c.
        foreach (int shift in PossibleShifts(count: 1, rest.DegreeD, InColumn))
            Take(timesD: 1, timesK: -1, shift);
    }

    /// <summary>Takes timesD·d + timesK·k + constant as often as it divides.</summary>
    private void Take(int timesD, int timesK, int constant)
    {
        while (!rest.IsLinear && !rest.IsConstant && rest.Image.MayHaveFactor(timesD, timesK, constant))
        {
            if (!TryTake(Polynomial.Linear(timesD, timesK, constant)))
                return;
        }
    }

    private bool TryTake(Polynomial linear)
    {
        var quotient = rest.DivideExactly(linear);
        if (quotient is null)
            return false;
        product.Multiply(linear, exponent: 1);
        rest = quotient;
        return true;
    }

    /// <summary>With a factor d − k + c, the terms of the highest total degree cancel at d = k.</summary>
    private bool MayHaveShiftedCorank()
    {
        if (rest.DegreeK == 0)
            return false;
        for (int degree = rest.DegreeD + rest.DegreeK; degree >= 0; degree--)
        {
            var sum = BigInteger.Zero;
            bool hasTerm = false;
            for (int powerOfK = Math.Min(degree, rest.DegreeK); powerOfK >= 0; powerOfK--)
            {
                var coefficient = rest[degree - powerOfK, powerOfK];
                sum += coefficient;
                hasTerm |= !coefficient.IsZero;
            }

            if (hasTerm)
                return sum.IsZero;
        }

        return false;
    }
}
