using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>An immutable dense polynomial in k and d with integer coefficients.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    public static readonly Polynomial Zero = new([], 1);
    public static readonly Polynomial One = Constant(1);

    // One row for each power of d, one column for each power of k, with no zero row or column at the end.
    private readonly BigInteger[] coefficients;
    private ModularImage? image;

    /// <summary>Takes over <paramref name="cells"/>, which holds rows of <paramref name="width"/> powers of k.</summary>
    public Polynomial(BigInteger[] cells, int width)
    {
        DegreeD = DegreeK = -1;
        for (int e = (cells.Length / width) - 1; e >= 0; e--)
        {
            int a = width - 1;
            while (a > DegreeK && cells[(e * width) + a].IsZero)
                a--;
            if (a > DegreeK)
                (DegreeK, DegreeD) = (a, Math.Max(DegreeD, e));
        }

        int size = (DegreeD + 1) * (DegreeK + 1);
        coefficients = size == cells.Length ? cells : new BigInteger[size];
        for (int e = 0; e <= DegreeD && size != cells.Length; e++)
            Array.Copy(cells, e * width, coefficients, e * (DegreeK + 1), DegreeK + 1);
    }

    public int DegreeK { get; }

    public int DegreeD { get; }

    public ReadOnlySpan<BigInteger> Cells => coefficients;

    public bool IsZero => DegreeD < 0;

    public bool IsConstant => coefficients.Length <= 1;

    public bool IsLinear => DegreeK <= 1 && DegreeD <= 1 && !IsConstant && this[1, 1].IsZero;

    public int TermCount => coefficients.Count(c => !c.IsZero);

    public int Bits => IsZero ? 0 : (int)coefficients.Max(c => c.GetBitLength()) + 1;

    public ModularImage Image => image ??= new ModularImage(this);

    public BigInteger this[int powerOfD, int powerOfK] =>
        powerOfD <= DegreeD && powerOfK <= DegreeK
            ? coefficients[(powerOfD * (DegreeK + 1)) + powerOfK]
            : BigInteger.Zero;

    public static Polynomial Constant(BigInteger value) => new([value], 1);

    public static Polynomial Linear(BigInteger timesD, BigInteger timesK, BigInteger constant) =>
        new([constant, timesK, timesD, 0], 2);

    public static Polynomial operator +(Polynomial left, Polynomial right)
    {
        int width = Math.Max(1, Math.Max(left.DegreeK, right.DegreeK) + 1);
        var cells = new BigInteger[(Math.Max(left.DegreeD, right.DegreeD) + 1) * width];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = left[i / width, i % width] + right[i / width, i % width];
        return new Polynomial(cells, width);
    }

    public static Polynomial operator *(Polynomial left, Polynomial right) => PolynomialProduct.Multiply(left, right);

    public static Polynomial operator *(Polynomial left, BigInteger right) =>
        right.IsOne ? left : left.Map(c => c * right);

    /// <summary>Splits off the content, signed so that the leading coefficient of the rest is positive.</summary>
    public Polynomial PrimitivePart(out BigInteger content)
    {
        var common = BigInteger.Zero;
        int sign = 0;
        for (int i = coefficients.Length - 1; i >= 0 && !common.IsOne; i--)
        {
            sign = sign == 0 ? coefficients[i].Sign : sign;
            common = BigInteger.GreatestCommonDivisor(common, coefficients[i]);
        }

        content = common *= sign;
        return common.IsOne || IsZero ? this
            : common == BigInteger.MinusOne ? Map(BigInteger.Negate)
            : Map(c => c / common);
    }

    /// <summary>Divides a non-zero polynomial by the highest powers of d and k that it allows.</summary>
    public Polynomial WithoutMonomial(out int powerOfD, out int powerOfK)
    {
        (powerOfD, powerOfK) = (DegreeD, DegreeK);
        for (int e = DegreeD; e >= 0; e--)
        {
            int a = 0;
            while (a <= DegreeK && coefficients[(e * (DegreeK + 1)) + a].IsZero)
                a++;
            (powerOfD, powerOfK) = a <= DegreeK ? (e, Math.Min(powerOfK, a)) : (powerOfD, powerOfK);
        }

        if (powerOfD + powerOfK == 0)
            return this;
        int width = DegreeK + 1 - powerOfK;
        var cells = new BigInteger[(DegreeD + 1 - powerOfD) * width];
        for (int e = powerOfD; e <= DegreeD; e++)
            Array.Copy(coefficients, (e * (DegreeK + 1)) + powerOfK, cells, (e - powerOfD) * width, width);
        return new Polynomial(cells, width);
    }

    /// <summary>The quotient, or null if the division over the integers leaves a remainder.</summary>
    public Polynomial? DivideExactly(Polynomial divisor)
    {
        if (IsZero)
            return this;
        if (divisor.DegreeD > DegreeD || divisor.DegreeK > DegreeK)
            return null;

        // Each cell, less what the quotient so far puts there, gives the next term of the quotient or must vanish.
        int width = DegreeK + 1,
            quotientWidth = width - divisor.DegreeK,
            quotientHeight = DegreeD - divisor.DegreeD + 1;
        var terms = divisor.Terms().ToArray();
        var (leadD, leadK, lead) = terms[0];
        var quotient = new BigInteger[quotientHeight * quotientWidth];
        bool Inside(int e, int a) => (uint)e < quotientHeight && (uint)a < quotientWidth;
        for (int row = DegreeD; row >= 0; row--)
        {
            for (int column = DegreeK; column >= 0; column--)
            {
                BigInteger rest = coefficients[(row * width) + column],
                    remainder = default;
                for (int i = 1; i < terms.Length; i++)
                {
                    var (powerD, powerK, c) = terms[i];
                    if (
                        Inside(row - powerD, column - powerK)
                        && quotient[((row - powerD) * quotientWidth) + column - powerK] is { IsZero: false } known
                    )
                    {
                        rest = c.Sign < 0 && (-c).IsOne ? rest + known : rest - (known * c);
                    }
                }

                if (rest.IsZero)
                    continue;
                rest = lead.IsOne ? rest : BigInteger.DivRem(rest, lead, out remainder);
                if (!Inside(row - leadD, column - leadK) || !remainder.IsZero)
                    return null;
                quotient[((row - leadD) * quotientWidth) + column - leadK] = rest;
            }
        }

        return new Polynomial(quotient, quotientWidth);
    }

    /// <summary>The non-zero terms, by falling powers of d and then of k.</summary>
    public IEnumerable<(int PowerOfD, int PowerOfK, BigInteger Coefficient)> Terms()
    {
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            if (!coefficients[i].IsZero)
                yield return (i / (DegreeK + 1), i % (DegreeK + 1), coefficients[i]);
        }
    }

    /// <summary>The coefficient of a power of d, a polynomial in k.</summary>
    public Polynomial Row(int powerOfD) =>
        new(Cells.Slice(powerOfD * (DegreeK + 1), DegreeK + 1).ToArray(), DegreeK + 1);

    /// <summary>Exchanges k and d.</summary>
    public Polynomial Transpose()
    {
        var cells = new BigInteger[coefficients.Length];
        foreach (var (e, a, c) in Terms())
            cells[(a * (DegreeD + 1)) + e] = c;
        return IsZero ? this : new Polynomial(cells, DegreeD + 1);
    }

    public Polynomial Substitute(int? rank, int? dim)
    {
        if (rank is not null && DegreeK > 0)
            return Transpose().Substitute(null, rank).Transpose().Substitute(null, dim);
        if (dim is not { } d || DegreeD < 1)
            return this;
        var cells = new BigInteger[DegreeK + 1];
        for (int e = DegreeD; e >= 0; e--)
        {
            for (int a = 0; a <= DegreeK; a++)
                cells[a] = (cells[a] * d) + this[e, a];
        }

        return new Polynomial(cells, cells.Length);
    }

    public bool Equals(Polynomial? other) =>
        ReferenceEquals(this, other)
        || (other is not null && DegreeK == other.DegreeK && DegreeD == other.DegreeD && SameCells(other));

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() =>
        IsZero ? 0 : HashCode.Combine(DegreeK, DegreeD, coefficients[0], coefficients[^1]);

    private bool SameCells(Polynomial other)
    {
        int i = 0;
        while (i < coefficients.Length && coefficients[i] == other.coefficients[i])
            i++;
        return i == coefficients.Length;
    }

    private Polynomial Map(Func<BigInteger, BigInteger> map)
    {
        var cells = new BigInteger[coefficients.Length];
        for (int i = 0; i < cells.Length; i++)
            cells[i] = map(coefficients[i]);
        return new Polynomial(cells, Math.Max(1, DegreeK + 1));
    }
}
