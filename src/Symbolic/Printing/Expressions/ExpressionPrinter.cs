using System.Numerics;
using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>Writes a rational function in factored form. A notation overrides the pieces in which it differs.</summary>
internal abstract class ExpressionPrinter
{
    private static readonly PlainPrinter Plain = new();

    /// <summary>A value may be megabytes long, so each thread keeps its buffer.</summary>
    [ThreadStatic]
    private static StringBuilder? buffer;

    /// <summary>What stands between two factors.</summary>
    public virtual string Times => "*";

    public static ExpressionPrinter For(Notation notation) =>
        notation switch
        {
            Notation.Latex => new LatexPrinter(),
            Notation.SymPy => new SymPyPrinter(),
            _ => Plain,
        };

    /// <summary>The value for a web page; see <see cref="HtmlPrinter"/>.</summary>
    public static string Html(RationalFunction value) => HtmlPrinter.Typeset(value);

    /// <summary>The plain text as a JSON string in UTF-8. It is ASCII with nothing to escape.</summary>
    public static byte[] Json(RationalFunction value)
    {
        var text = Plain.FillBuffer(value);
        byte[] bytes = GC.AllocateUninitializedArray<byte>(text.Length + 2);
        bytes[0] = (byte)'"';
        bytes[^1] = (byte)'"';
        int written = 1;
        foreach (var chunk in text.GetChunks())
            written += Encoding.UTF8.GetBytes(chunk.Span, bytes.AsSpan(written));
        return bytes;
    }

    public string Print(RationalFunction value) => FillBuffer(value).ToString();

    public virtual void AppendExponent(StringBuilder text, int exponent) => text.Append('^').Append(exponent);

    protected virtual void AppendValue(StringBuilder text, RationalFunction value)
    {
        bool negative = value.Scale.Sign < 0;
        if (negative)
            text.Append('-');

        var top = new SortedProduct(BigInteger.Abs(value.Scale.Numerator), value.NumeratorFactors());
        var bottom = new SortedProduct(value.Scale.Denominator, value.DenominatorFactors());
        if (bottom.IsOne)
            AppendProduct(text, top, standsAlone: !negative);
        else
            AppendQuotient(text, top, bottom);
    }

    protected virtual void AppendQuotient(StringBuilder text, SortedProduct top, SortedProduct bottom)
    {
        AppendProduct(text, top, standsAlone: false);
        text.Append('/');
        if (bottom.HasSeveralFactors)
            text.Append('(');
        AppendProduct(text, bottom, standsAlone: false);
        if (bottom.HasSeveralFactors)
            text.Append(')');
    }

    protected virtual void AppendPolynomial(StringBuilder text, Polynomial polynomial, bool inBrackets)
    {
        if (inBrackets)
            text.Append('(');
        AppendTerms(text, polynomial, plus: " + ", minus: " - ");
        if (inBrackets)
            text.Append(')');
    }

    /// <summary>A product that is one polynomial needs no brackets where it stands alone.</summary>
    protected void AppendProduct(StringBuilder text, SortedProduct product, bool standsAlone)
    {
        bool started = !product.Constant.IsOne || product.Factors.Length == 0;
        if (started)
            DecimalDigits.Append(text, product.Constant);

        bool needsBrackets = !(standsAlone && product.IsOnePolynomial);
        foreach (var (polynomial, exponent) in product.Factors)
        {
            if (started)
                text.Append(Times);
            started = true;
            AppendPolynomial(text, polynomial, inBrackets: needsBrackets && !polynomial.IsVariable);
            if (exponent > 1)
                AppendExponent(text, exponent);
        }
    }

    /// <summary>The first term of a factor is positive, so it has no sign.</summary>
    protected void AppendTerms(StringBuilder text, Polynomial polynomial, string plus, string minus)
    {
        string times = Times;
        bool first = true;
        foreach (var (powerOfD, powerOfK, coefficient) in polynomial.Terms())
        {
            if (!first)
                text.Append(coefficient.Sign < 0 ? minus : plus);
            first = false;

            var size = BigInteger.Abs(coefficient);
            bool hasNumber = !size.IsOne || powerOfD + powerOfK == 0;
            if (hasNumber)
                DecimalDigits.Append(text, size);
            if (powerOfD > 0)
                AppendVariable(text, hasNumber ? times : "", 'd', powerOfD);
            if (powerOfK > 0)
                AppendVariable(text, hasNumber || powerOfD > 0 ? times : "", 'k', powerOfK);
        }
    }

    private void AppendVariable(StringBuilder text, string separator, char name, int exponent)
    {
        text.Append(separator).Append(name);
        if (exponent > 1)
            AppendExponent(text, exponent);
    }

    private StringBuilder FillBuffer(RationalFunction value)
    {
        buffer ??= new StringBuilder();
        var text = buffer.Clear();
        AppendValue(text, value);
        return text;
    }
}
