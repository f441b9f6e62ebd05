using System.Globalization;
using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Conversions between <see cref="Rational"/>, doubles and text that lose nothing or round once.</summary>
public static class Exact
{
    /// <summary>The nearest double, with ties to even. The cast that <see cref="Rational"/> has itself loses digits.</summary>
    public static double ToDouble(this Rational value)
    {
        if (value.Denominator.IsZero)
            return double.NaN;
        int sign = value.Numerator.Sign * value.Denominator.Sign;
        BigInteger top = BigInteger.Abs(value.Numerator),
            bottom = BigInteger.Abs(value.Denominator);
        if (sign == 0)
            return 0;

        // 2^exponent <= |value| < 2^(exponent + 1); the last place is 52 bits lower, or that of the subnormals.
        int exponent = (int)(top.GetBitLength() - bottom.GetBitLength());
        if (exponent >= 0 ? top < bottom << exponent : top << -exponent < bottom)
            exponent--;
        int lastPlace = Math.Max(exponent - 52, -1074);
        (top, bottom) = lastPlace >= 0 ? (top, bottom << lastPlace) : (top << -lastPlace, bottom);
        long mantissa = (long)BigInteger.DivRem(top, bottom, out var remainder);
        int half = (remainder << 1).CompareTo(bottom);
        if (half > 0 || (half == 0 && (mantissa & 1) == 1))
            mantissa++;
        return sign * Math.ScaleB(mantissa, lastPlace);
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
        int exponent = Math.ILogB(value) - 52;
        var mantissa = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new Rational(mantissa << exponent) : Fraction(mantissa, BigInteger.One << -exponent);
    }

    /// <summary>Reads <c>3</c>, <c>-1/3</c>, <c>0.1</c> or <c>2.5e-3</c> exactly.</summary>
    internal static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        value = Rational.Zero;
        int slash = text.IndexOf('/');
        if (slash < 0)
            return TryParseDecimal(text, out value);
        if (
            !TryParseDecimal(text[..slash].Trim(), out var top)
            || !TryParseDecimal(text[(slash + 1)..].Trim(), out var bottom)
            || bottom.IsZero
        )
        {
            return false;
        }

        value = (top / bottom).Reduced();
        return true;
    }

    internal static Rational Reduced(this Rational value) => Fraction(value.Numerator, value.Denominator);

    internal static Rational Fraction(BigInteger top, BigInteger bottom)
    {
        if (bottom.IsOne)
            return new Rational(top, bottom);
        if (bottom.IsZero)
            throw new DivideByZeroException();
        var common = BigInteger.GreatestCommonDivisor(top, bottom) * bottom.Sign;
        return common.IsOne ? new Rational(top, bottom) : new Rational(top / common, bottom / common);
    }

    internal static Rational Power(Rational value, int exponent) =>
        exponent >= 0
            ? new Rational(BigInteger.Pow(value.Numerator, exponent), BigInteger.Pow(value.Denominator, exponent))
            : Power(Fraction(value.Denominator, value.Numerator), -exponent);

    internal static Rational Sum(IEnumerable<Rational> terms) =>
        terms.Aggregate(Rational.Zero, (sum, term) => (sum + term).Reduced());

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = Rational.Zero;
        int exponent = 0,
            marker = text.IndexOfAny('e', 'E');
        if (
            marker >= 0
            && !int.TryParse(
                text[(marker + 1)..],
                NumberStyles.AllowLeadingSign,
                CultureInfo.InvariantCulture,
                out exponent
            )
        )
        {
            return false;
        }

        var digits = marker >= 0 ? text[..marker] : text;
        int point = digits.IndexOf('.');
        if (
            digits.Length + Math.Abs((long)exponent) > SymbolicLimits.ClaimDigits
            || (point >= 0 && digits[point..].ContainsAny('+', '-'))
        )
        {
            return false;
        }

        if (point >= 0)
        {
            exponent -= digits.Length - point - 1;
            digits = string.Concat(digits[..point], digits[(point + 1)..]);
        }

        if (!BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var mantissa))
            return false;
        value = (new Rational(mantissa) * Power(new Rational(10), exponent)).Reduced();
        return true;
    }
}
