using System.Globalization;
using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>Python source for SymPy.</summary>
internal sealed class SymPyPrinter : ExpressionPrinter
{
    /// <summary>Python's compiler recurses once for each +, so a sum of more terms is written as a call.</summary>
    private const int LongestInfixSum = 50;

    public override void AppendExponent(StringBuilder text, int exponent) => text.Append("**").Append(exponent);

    protected override void AppendQuotient(StringBuilder text, SortedProduct top, SortedProduct bottom)
    {
        // Python would divide two integers in floating point.
        if (top.Factors.Length == 0 && bottom.Factors.Length == 0)
            text.Append(CultureInfo.InvariantCulture, $"Rational({top.Constant}, {bottom.Constant})");
        else
            base.AppendQuotient(text, top, bottom);
    }

    protected override void AppendPolynomial(StringBuilder text, Polynomial polynomial, bool inBrackets)
    {
        if (polynomial.TermCount <= LongestInfixSum)
        {
            base.AppendPolynomial(text, polynomial, inBrackets);
            return;
        }

        text.Append("Add(");
        AppendTerms(text, polynomial, plus: ", ", minus: ", -");
        text.Append(')');
    }
}
