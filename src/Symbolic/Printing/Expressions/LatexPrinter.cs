using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>LaTeX, for math mode.</summary>
internal sealed class LatexPrinter : ExpressionPrinter
{
    /// <summary>About the characters of source that fill a line of the page.</summary>
    private const int WidestFraction = 110;

    public override string Times => " ";

    public override void AppendExponent(StringBuilder text, int exponent) =>
        text.Append("^{").Append(exponent).Append('}');

    protected override void AppendQuotient(StringBuilder text, SortedProduct top, SortedProduct bottom)
    {
        int start = text.Length;
        text.Append(@"\frac{");
        AppendProduct(text, top, standsAlone: true);
        int middle = text.Length;
        text.Append("}{");
        AppendProduct(text, bottom, standsAlone: true);
        text.Append('}');
        if (Math.Max(middle - start, text.Length - middle) <= WidestFraction)
            return;

        // TeX cannot break a line inside \frac, so a wide quotient is written again with a slash.
        text.Length = start;
        AppendProduct(text, top, standsAlone: false);
        text.Append(@" \allowbreak\big/\allowbreak \bigl[");
        AppendProduct(text, bottom, standsAlone: true);
        text.Append(@"\bigr]");
    }
}
