using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>A way to write exact values.</summary>
public enum Notation
{
    /// <summary>Plain text with every product written out, as AngouriMath, Sage and SymPy's <c>sympify</c> read it.</summary>
    Text,

    /// <summary>LaTeX, for math mode.</summary>
    Latex,

    /// <summary>Python source, after <c>from sympy import *</c> and with k and d as symbols.</summary>
    SymPy,

    /// <summary>The Wolfram Language.</summary>
    Mathematica,
}

/// <summary>Writes a rational function in factored form. This is the plain notation; the others change its pieces.</summary>
internal class ExpressionPrinter
{
    private static readonly ExpressionPrinter Plain = new();

    [ThreadStatic]
    private static StringBuilder? buffer;

    public virtual string Times => "*";

    /// <summary>HTML: a quotient is a span of the class q around two spans.</summary>
    public static string Html(RationalFunction value) =>
        new HtmlPrinter().Print(value).Replace("d", "<i>d</i>").Replace("k", "<i>k</i>").Replace('-', '\u2212');

    public static ExpressionPrinter For(Notation notation) =>
        notation switch
        {
            Notation.Latex => new LatexPrinter(),
            Notation.SymPy => new SymPyPrinter(),
            _ => Plain,
        };

    /// <summary>The plain text as a JSON string in UTF-8. It has nothing to escape, and may be megabytes long.</summary>
    public static byte[] Json(RationalFunction value)
    {
        var text = Plain.Build(value);
        byte[] bytes = GC.AllocateUninitializedArray<byte>(text.Length + 2);
        bytes[0] = bytes[^1] = (byte)'"';
        int at = 1;
        foreach (var chunk in text.GetChunks())
            at += Encoding.UTF8.GetBytes(chunk.Span, bytes.AsSpan(at));
        return bytes;
    }

    public string Print(RationalFunction value) => Build(value).ToString();

    public virtual void Power(StringBuilder text, int exponent) => text.Append('^').Append(exponent);

    private StringBuilder Build(RationalFunction value)
    {
        var text = (buffer ??= new StringBuilder()).Clear();
        if (value.IsConstant && this == Plain)
        {
            return text.Append(value.Scale.Numerator.ToString(CultureInfo.InvariantCulture))
                .Append(
                    value.Scale.Denominator.IsOne
                        ? ""
                        : "/" + value.Scale.Denominator.ToString(CultureInfo.InvariantCulture)
                );
        }

        var factors = value.Factors.Order(Comparer<Factor>.Create(Compare)).ToList();
        List<Factor> top = factors.FindAll(f => f.Exponent > 0),
            bottom = factors.FindAll(f => f.Exponent < 0);
        BigInteger numerator = BigInteger.Abs(value.Scale.Numerator),
            denominator = value.Scale.Denominator;
        bool negative = value.Scale.Sign < 0;
        text.Append(negative ? "-" : "");
        if (bottom.Count == 0 && denominator.IsOne)
        {
            Product(text, numerator, top, bare: !negative);
            return text;
        }

        bool compound = bottom.Count + (denominator.IsOne ? 0 : 1) > 1;
        Fraction(
            text,
            value,
            bare => Product(text, numerator, top, bare),
            bare => Product(text, denominator, bottom, bare),
            compound
        );
        return text;
    }

    protected virtual void Fraction(
        StringBuilder text,
        RationalFunction value,
        Action<bool> top,
        Action<bool> bottom,
        bool compound
    )
    {
        top(false);
        text.Append(compound ? "/(" : "/");
        bottom(false);
        text.Append(compound ? ")" : "");
    }

    protected virtual void Sum(StringBuilder text, Polynomial polynomial, bool bracket)
    {
        text.Append(bracket ? "(" : "");
        Terms(text, polynomial, " + ", " - ");
        text.Append(bracket ? ")" : "");
    }

    protected void Terms(StringBuilder text, Polynomial polynomial, string plus, string minus)
    {
        string times = Times;
        bool first = true;
        foreach (var (powerOfD, powerOfK, coefficient) in polynomial.Terms())
        {
            text.Append(
                first ? ""
                : coefficient.Sign < 0 ? minus
                : plus
            );
            first = false;
            var size = BigInteger.Abs(coefficient);
            bool started = !size.IsOne || powerOfD + powerOfK == 0;
            if (started)
                Integer(text, size);
            Variable(text, 'd', powerOfD, times, ref started);
            Variable(text, 'k', powerOfK, times, ref started);
        }
    }

    // Millions of integers of a few words each: dividing by the constant 10^9 is several times as fast as the general formatter.
    private static void Integer(StringBuilder text, BigInteger value)
    {
        const uint Billion = 1_000_000_000;
        Span<uint> words = stackalloc uint[32];
        if (
            !BitConverter.IsLittleEndian
            || !value.TryWriteBytes(MemoryMarshal.AsBytes(words), out int bytes, isUnsigned: true)
        )
        {
            text.Append(value.ToString(CultureInfo.InvariantCulture));
            return;
        }

        Span<char> digits = stackalloc char[324];
        int start = digits.Length;
        for (int top = (bytes - 1) / 4; top >= 0; top -= words[top] == 0 ? 1 : 0)
        {
            ulong rest = 0;
            for (int i = top; i >= 0; i--)
            {
                rest = (rest << 32) | words[i];
                ulong quotient = rest / Billion;
                words[i] = (uint)quotient;
                rest -= quotient * Billion;
            }

            for (uint nine = (uint)rest, place = 0; place < 9; place++, nine /= 10)
                digits[--start] = (char)('0' + (nine % 10));
        }

        while (start < digits.Length - 1 && digits[start] == '0')
            start++;
        text.Append(digits[start..]);
    }

    // d and k come first, then the linear factors in d, in k and in both, then the rest by size.
    private static int Compare(Factor left, Factor right)
    {
        static int Kind(Polynomial p) =>
            !p.IsLinear ? 5
            : IsVariable(p) ? p.DegreeK
            : p.DegreeK == 0 ? 2
            : p.DegreeD == 0 ? 3
            : 4;
        Polynomial a = left.Base,
            b = right.Base;
        int order =
            Kind(a) != Kind(b) ? Kind(a) - Kind(b)
            : a.Cells.Length != b.Cells.Length ? a.Cells.Length - b.Cells.Length
            : a.DegreeD - b.DegreeD;
        for (int i = a.Cells.Length - 1; i >= 0 && order == 0; i--)
            order = a.Cells[i].CompareTo(b.Cells[i]);
        return order;
    }

    private static bool IsVariable(Polynomial polynomial) => polynomial.Cells.Length == 2 && polynomial[0, 0].IsZero;

    private void Variable(StringBuilder text, char name, int exponent, string times, ref bool started)
    {
        if (exponent == 0)
            return;
        text.Append(started ? times : "").Append(name);
        started = true;
        if (exponent > 1)
            Power(text, exponent);
    }

    private void Product(StringBuilder text, BigInteger constant, List<Factor> factors, bool bare)
    {
        bool started = !constant.IsOne || factors.Count == 0;
        bare &= !started && factors is [{ Exponent: 1 or -1 }];
        if (started)
            Integer(text, constant);
        foreach (var (polynomial, exponent) in factors)
        {
            text.Append(started ? Times : "");
            started = true;
            Sum(text, polynomial, bracket: !bare && !IsVariable(polynomial));
            if (Math.Abs(exponent) > 1)
                Power(text, Math.Abs(exponent));
        }
    }

    private sealed class LatexPrinter : ExpressionPrinter
    {
        private const int WidestFraction = 110;

        public override string Times => " ";

        public override void Power(StringBuilder text, int exponent) => text.Append("^{").Append(exponent).Append('}');

        // TeX cannot break a line inside \frac, so a wide quotient is written with a slash.
        protected override void Fraction(
            StringBuilder text,
            RationalFunction value,
            Action<bool> top,
            Action<bool> bottom,
            bool compound
        )
        {
            int start = text.Length;
            text.Append(@"\frac{");
            top(true);
            int middle = text.Length;
            text.Append("}{");
            bottom(true);
            text.Append('}');
            if (Math.Max(middle - start, text.Length - middle) <= WidestFraction)
                return;
            text.Length = start;
            top(false);
            text.Append(@" \allowbreak\big/\allowbreak \bigl[");
            bottom(true);
            text.Append(@"\bigr]");
        }
    }

    private sealed class HtmlPrinter : ExpressionPrinter
    {
        public override string Times => "";

        public override void Power(StringBuilder text, int exponent) =>
            text.Append("<sup>").Append(exponent).Append("</sup>");

        protected override void Fraction(
            StringBuilder text,
            RationalFunction value,
            Action<bool> top,
            Action<bool> bottom,
            bool compound
        )
        {
            text.Append("<span class=\"q\"><span>");
            top(true);
            text.Append("</span><span>");
            bottom(true);
            text.Append("</span></span>");
        }
    }

    private sealed class SymPyPrinter : ExpressionPrinter
    {
        public override void Power(StringBuilder text, int exponent) => text.Append("**").Append(exponent);

        // Python would divide two integers in floating point.
        protected override void Fraction(
            StringBuilder text,
            RationalFunction value,
            Action<bool> top,
            Action<bool> bottom,
            bool compound
        )
        {
            if (value.IsConstant)
            {
                text.Append(
                    CultureInfo.InvariantCulture,
                    $"Rational({BigInteger.Abs(value.Scale.Numerator)}, {value.Scale.Denominator})"
                );
            }
            else
            {
                base.Fraction(text, value, top, bottom, compound);
            }
        }

        // Python's compiler recurses once for each + of a long sum.
        protected override void Sum(StringBuilder text, Polynomial polynomial, bool bracket)
        {
            if (polynomial.TermCount <= 50)
            {
                base.Sum(text, polynomial, bracket);
                return;
            }

            Terms(text.Append("Add("), polynomial, ", ", ", -");
            text.Append(')');
        }
    }
}
