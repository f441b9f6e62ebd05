using System.Globalization;
using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Conversions between <see cref="Rational"/>, doubles and text that lose nothing or round once.</summary>
public static class Exact
{
    /// <summary>The bits of a double after its leading one.</summary>
    private const int FractionBits = 52;

    /// <summary>The smallest positive double is 2 to this power.</summary>
    private const int SubnormalPlace = -1074;

    /// <summary>The nearest double, with ties to even. The cast of <see cref="Rational"/> loses digits.</summary>
    public static double ToDouble(this Rational value)
    {
        if (value.Denominator.IsZero)
            return double.NaN;
        int sign = value.Numerator.Sign * value.Denominator.Sign;
        if (sign == 0)
            return 0;

        var top = BigInteger.Abs(value.Numerator);
        var bottom = BigInteger.Abs(value.Denominator);
        int lastPlace = Math.Max(FloorOfLog2(top, bottom) - FractionBits, SubnormalPlace);
        if (lastPlace >= 0)
            bottom <<= lastPlace;
        else
            top <<= -lastPlace;
        return sign * Math.ScaleB(RoundHalfToEven(top, bottom), lastPlace);
    }

    /// <summary>The value in lowest terms, such as <c>-35/2</c>, in every culture.</summary>
    public static string ToText(this Rational value)
    {
        value = value.Reduced();
        string top = value.Numerator.ToString(CultureInfo.InvariantCulture);
        return value.Denominator.IsOne ? top : top + "/" + value.Denominator.ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>The exact value of a finite double.</summary>
    internal static Rational FromDouble(double value)
    {
        if (value == 0)
            return Rational.Zero;
        int lastPlace = Math.ILogB(value) - FractionBits;
        var mantissa = new BigInteger(Math.ScaleB(value, -lastPlace));
        if (lastPlace >= 0)
            return new Rational(mantissa << lastPlace);
        return Fraction(mantissa, BigInteger.One << -lastPlace);
    }

    /// <summary>Reads <c>3</c>, <c>-1/3</c>, <c>0.1</c> or <c>2.5e-3</c> exactly.</summary>
    internal static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        int slash = text.IndexOf('/');
        if (slash < 0)
            return TryParseDecimal(text, out value);

        value = Rational.Zero;
        if (!TryParseDecimal(text[..slash].Trim(), out var top))
            return false;
        if (!TryParseDecimal(text[(slash + 1)..].Trim(), out var bottom) || bottom.IsZero)
            return false;
        value = (top / bottom).Reduced();
        return true;
    }

    /// <summary>The value in lowest terms, which the operators of <see cref="Rational"/> never give.</summary>
    internal static Rational Reduced(this Rational value) => Fraction(value.Numerator, value.Denominator);

    /// <summary>The quotient in lowest terms, with a positive denominator.</summary>
    internal static Rational Fraction(BigInteger top, BigInteger bottom)
    {
        if (bottom.IsOne)
            return new Rational(top, bottom);
        if (bottom.IsZero)
            throw new DivideByZeroException();
        var common = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        return common.IsOne ? new Rational(top, bottom) : new Rational(top / common, bottom / common);
    }

    internal static Rational Power(Rational value, int exponent)
    {
        if (exponent < 0)
            return Power(Fraction(value.Denominator, value.Numerator), -exponent);
        return new Rational(BigInteger.Pow(value.Numerator, exponent), BigInteger.Pow(value.Denominator, exponent));
    }

    internal static Rational Sum(IEnumerable<Rational> terms)
    {
        var sum = Rational.Zero;
        foreach (var term in terms)
            sum = (sum + term).Reduced();
        return sum;
    }

    /// <summary>The n with 2^n ≤ top/bottom &lt; 2^(n+1).</summary>
    private static int FloorOfLog2(BigInteger top, BigInteger bottom)
    {
        int guess = (int)(top.GetBitLength() - bottom.GetBitLength());
        bool tooHigh = guess >= 0 ? top < bottom << guess : top << -guess < bottom;
        return tooHigh ? guess - 1 : guess;
    }

    private static long RoundHalfToEven(BigInteger top, BigInteger bottom)
    {
        long quotient = (long)BigInteger.DivRem(top, bottom, out var remainder);
        int againstHalf = (remainder << 1).CompareTo(bottom);
        bool roundsUp = againstHalf > 0 || (againstHalf == 0 && long.IsOddInteger(quotient));
        return roundsUp ? quotient + 1 : quotient;
    }

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = Rational.Zero;
        if (!TrySplitOffExponent(text, out var digits, out int exponent))
            return false;
        if (digits.Length + Math.Abs((long)exponent) > SymbolicLimits.ClaimDigits)
            return false;

        int point = digits.IndexOf('.');
        if (point >= 0)
        {
            // Without its point, ".-5" would pass for an integer.
            var decimals = digits[(point + 1)..];
            if (decimals.ContainsAny('+', '-'))
                return false;
            exponent -= decimals.Length;
            digits = string.Concat(digits[..point], decimals);
        }

        if (!BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var mantissa))
            return false;
        value = (new Rational(mantissa) * Power(new Rational(10), exponent)).Reduced();
        return true;
    }

    private static bool TrySplitOffExponent(ReadOnlySpan<char> text, out ReadOnlySpan<char> digits, out int exponent)
    {
        int marker = text.IndexOfAny('e', 'E');
        if (marker < 0)
        {
            digits = text;
            exponent = 0;
            return true;
        }

        digits = text[..marker];
        var power = text[(marker + 1)..];
        return int.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent);
    }
}
