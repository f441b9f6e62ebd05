using System.Globalization;
using System.Numerics;
using Rationals;

namespace ZonalFusion.Benchmarks;

/// <summary>
/// Evaluates a printed rational function at integers k and d, with none of the engine's arithmetic. The text is a
/// polynomial, or one polynomial over another.
/// </summary>
internal sealed class ExactText
{
    private readonly string text;
    private readonly int rank;
    private readonly int dim;
    private int position;

    private ExactText(string text, int rank, int dim)
    {
        this.text = text.Replace(" ", "");
        this.rank = rank;
        this.dim = dim;
    }

    public static Rational Evaluate(string text, int rank, int dim)
    {
        var reader = new ExactText(text, rank, dim);
        BigInteger numerator = reader.ReadSum();
        BigInteger denominator = reader.Skip('/') ? reader.ReadSum() : 1;
        return new Rational(numerator, denominator).CanonicalForm;
    }

    private BigInteger ReadSum()
    {
        BigInteger sum = Skip('-') ? -ReadProduct() : ReadProduct();
        while (true)
        {
            if (Skip('+'))
                sum += ReadProduct();
            else if (Skip('-'))
                sum -= ReadProduct();
            else
                return sum;
        }
    }

    private BigInteger ReadProduct()
    {
        BigInteger product = ReadPower();
        while (Skip('*'))
            product *= ReadPower();
        return product;
    }

    private BigInteger ReadPower()
    {
        BigInteger value = ReadAtom();
        return Skip('^') ? BigInteger.Pow(value, (int)ReadInteger()) : value;
    }

    private BigInteger ReadAtom()
    {
        if (Skip('k'))
            return rank;
        if (Skip('d'))
            return dim;
        if (!Skip('('))
            return ReadInteger();

        BigInteger bracketed = ReadSum();
        Check.That(Skip(')'), "a bracket is not closed");
        return bracketed;
    }

    private BigInteger ReadInteger()
    {
        int start = position;
        while (position < text.Length && char.IsAsciiDigit(text[position]))
            position++;
        return BigInteger.Parse(text.AsSpan(start..position), CultureInfo.InvariantCulture);
    }

    /// <summary>Passes over the symbol, if it comes next.</summary>
    private bool Skip(char symbol)
    {
        if (position == text.Length || text[position] != symbol)
            return false;
        position++;
        return true;
    }
}
