using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// An immutable polynomial in k and d with integer coefficients. It is a dense table of cells, with a row for each
/// power of d and a column for each power of k. Neither the last row nor the last column is zero.
/// </summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    public static readonly Polynomial Zero = new([], width: 1);
    public static readonly Polynomial One = Constant(1);
    public static readonly Polynomial K = Linear(timesD: 0, timesK: 1, constant: 0);
    public static readonly Polynomial D = Linear(timesD: 1, timesK: 0, constant: 0);

    private readonly BigInteger[] cells;
    private ModularImage? image;

    /// <summary>Takes over <paramref name="table"/>, which holds rows of <paramref name="width"/> cells.</summary>
    public Polynomial(BigInteger[] table, int width)
    {
        int lastCell = table.Length - 1;
        while (lastCell >= 0 && table[lastCell].IsZero)
            lastCell--;
        DegreeD = lastCell < 0 ? -1 : lastCell / width;

        // A row is searched from its end, and only as far as it could raise the degree.
        DegreeK = -1;
        for (int row = DegreeD; row >= 0; row--)
        {
            int column = width - 1;
            while (column > DegreeK && table[(row * width) + column].IsZero)
                column--;
            DegreeK = column;
        }

        bool isTight = table.Length == (DegreeD + 1) * Width;
        cells = isTight ? table : CopyBlock(table, width, start: 0, DegreeD + 1, Width);
    }

    /// <summary>The degree in k, and −1 for the zero polynomial.</summary>
    public int DegreeK { get; }

    /// <summary>The degree in d, and −1 for the zero polynomial.</summary>
    public int DegreeD { get; }

    /// <summary>The cells in a row.</summary>
    public int Width => DegreeK + 1;

    public ReadOnlySpan<BigInteger> Cells => cells;

    public bool IsZero => DegreeD < 0;

    public bool IsConstant => cells.Length <= 1;

    public bool IsLinear => DegreeK <= 1 && DegreeD <= 1 && !IsConstant && this[1, 1].IsZero;

    /// <summary>Whether this is k or d, up to a constant factor.</summary>
    public bool IsVariable => cells.Length == 2 && cells[0].IsZero;

    public int TermCount => cells.Count(cell => !cell.IsZero);

    /// <summary>The bits of the longest coefficient, with its sign.</summary>
    public int Bits => IsZero ? 0 : (int)cells.Max(cell => cell.GetBitLength()) + 1;

    public ModularImage Image => image ??= new ModularImage(this);

    /// <summary>A coefficient, and 0 beyond the degrees.</summary>
    public BigInteger this[int powerOfD, int powerOfK] =>
        powerOfD <= DegreeD && powerOfK <= DegreeK ? cells[(powerOfD * Width) + powerOfK] : BigInteger.Zero;

    public static Polynomial Constant(BigInteger value) => new([value], width: 1);

    public static Polynomial Linear(BigInteger timesD, BigInteger timesK, BigInteger constant) =>
        new([constant, timesK, timesD, 0], width: 2);

    public static Polynomial operator +(Polynomial left, Polynomial right)
    {
        int width = Math.Max(1, Math.Max(left.Width, right.Width));
        int height = Math.Max(left.DegreeD, right.DegreeD) + 1;
        var sum = new BigInteger[height * width];
        for (int row = 0; row < height; row++)
        {
            for (int column = 0; column < width; column++)
                sum[(row * width) + column] = left[row, column] + right[row, column];
        }

        return new Polynomial(sum, width);
    }

    public static Polynomial operator *(Polynomial left, Polynomial right) => PolynomialProduct.Multiply(left, right);

    public static Polynomial operator *(Polynomial left, BigInteger right) =>
        right.IsOne ? left : left.Map(cell => cell * right);

    /// <summary>The quotient, or null if the division over the integers leaves a remainder.</summary>
    public Polynomial? DivideExactly(Polynomial divisor) => PolynomialDivision.Exactly(this, divisor);

    /// <summary>Splits off the content, signed so that the leading coefficient of the rest is positive.</summary>
    public Polynomial PrimitivePart(out BigInteger content)
    {
        var signed = SignedContent();
        content = signed;
        if (signed.IsOne || IsZero)
            return this;
        return signed == BigInteger.MinusOne ? Map(BigInteger.Negate) : Map(cell => cell / signed);
    }

    /// <summary>The highest powers of d and k that divide a non-zero polynomial.</summary>
    public (int PowerOfD, int PowerOfK) LowestPowers()
    {
        int powerOfD = DegreeD;
        int powerOfK = DegreeK;
        for (int row = DegreeD; row >= 0; row--)
        {
            int column = 0;
            while (column < Width && cells[(row * Width) + column].IsZero)
                column++;
            if (column < Width)
            {
                powerOfD = row;
                powerOfK = Math.Min(powerOfK, column);
            }
        }

        return (powerOfD, powerOfK);
    }

    /// <summary>Divides by powers of d and k that are at most the <see cref="LowestPowers"/>.</summary>
    public Polynomial DivideByMonomial(int powerOfD, int powerOfK)
    {
        if (powerOfD == 0 && powerOfK == 0)
            return this;
        int start = (powerOfD * Width) + powerOfK;
        int columns = Width - powerOfK;
        return new Polynomial(CopyBlock(cells, Width, start, DegreeD + 1 - powerOfD, columns), columns);
    }

    /// <summary>The non-zero terms, by falling powers of d and then of k.</summary>
    public IEnumerable<(int PowerOfD, int PowerOfK, BigInteger Coefficient)> Terms()
    {
        for (int i = cells.Length - 1; i >= 0; i--)
        {
            if (!cells[i].IsZero)
                yield return (i / Width, i % Width, cells[i]);
        }
    }

    /// <summary>The coefficient of a power of d, a polynomial in k.</summary>
    public Polynomial Row(int powerOfD) => new(Cells.Slice(powerOfD * Width, Width).ToArray(), Width);

    /// <summary>Exchanges k and d.</summary>
    public Polynomial Transpose()
    {
        if (IsZero)
            return this;
        var transposed = new BigInteger[cells.Length];
        foreach (var (powerOfD, powerOfK, coefficient) in Terms())
            transposed[(powerOfK * (DegreeD + 1)) + powerOfD] = coefficient;
        return new Polynomial(transposed, DegreeD + 1);
    }

    /// <summary>Puts in numbers for k, d or both; null leaves a symbol.</summary>
    public Polynomial Substitute(int? rank, int? dim)
    {
        var result = this;
        if (rank is int k && DegreeK > 0)
            result = Transpose().AtDimension(k).Transpose();
        return dim is int d ? result.AtDimension(d) : result;
    }

    public bool Equals(Polynomial? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || DegreeK != other.DegreeK || DegreeD != other.DegreeD)
            return false;
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i] != other.cells[i])
                return false;
        }

        return true;
    }

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => IsZero ? 0 : HashCode.Combine(DegreeK, DegreeD, cells[0], cells[^1]);

    private static BigInteger[] CopyBlock(BigInteger[] table, int width, int start, int rows, int columns)
    {
        var block = new BigInteger[rows * columns];
        for (int row = 0; row < rows; row++)
            Array.Copy(table, start + (row * width), block, row * columns, columns);
        return block;
    }

    /// <summary>The gcd of the coefficients, with the sign of the leading one.</summary>
    private BigInteger SignedContent()
    {
        var common = BigInteger.Zero;
        int sign = 0;
        for (int i = cells.Length - 1; i >= 0; i--)
        {
            if (sign == 0)
                sign = cells[i].Sign;
            common = BigInteger.GreatestCommonDivisor(common, cells[i]);
            if (common.IsOne)
                break;
        }

        return common * sign;
    }

    /// <summary>Horner's scheme on whole rows.</summary>
    private Polynomial AtDimension(int d)
    {
        if (DegreeD < 1)
            return this;
        var sums = new BigInteger[Width];
        for (int row = DegreeD; row >= 0; row--)
        {
            for (int column = 0; column < sums.Length; column++)
                sums[column] = (sums[column] * d) + this[row, column];
        }

        return new Polynomial(sums, Width);
    }

    private Polynomial Map(Func<BigInteger, BigInteger> map)
    {
        var mapped = new BigInteger[cells.Length];
        for (int i = 0; i < mapped.Length; i++)
            mapped[i] = map(cells[i]);
        return new Polynomial(mapped, Math.Max(1, Width));
    }
}
