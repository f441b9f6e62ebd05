using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>HTML. A quotient is a span of the class q around two spans, which a style sheet stacks.</summary>
internal sealed class HtmlPrinter : ExpressionPrinter
{
    private const char MinusSign = '\u2212';

    public override string Times => "";

    /// <summary>The markup has no d, k or hyphen of its own, so these can be replaced afterwards.</summary>
    public static string Typeset(RationalFunction value) =>
        new HtmlPrinter().Print(value).Replace("d", "<i>d</i>").Replace("k", "<i>k</i>").Replace('-', MinusSign);

    public override void AppendExponent(StringBuilder text, int exponent) =>
        text.Append("<sup>").Append(exponent).Append("</sup>");

    protected override void AppendQuotient(StringBuilder text, SortedProduct top, SortedProduct bottom)
    {
        text.Append("<span class=\"q\"><span>");
        AppendProduct(text, top, standsAlone: true);
        text.Append("</span><span>");
        AppendProduct(text, bottom, standsAlone: true);
        text.Append("</span></span>");
    }
}
