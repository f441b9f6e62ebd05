using System.Globalization;
using System.Text;

namespace ZonalFusion.Symbolic;

/// <summary>Plain text, which is also the Wolfram Language.</summary>
internal sealed class PlainPrinter : ExpressionPrinter
{
    /// <summary>A table of zonal polynomials has millions of constants, so these take a short cut.</summary>
    protected override void AppendValue(StringBuilder text, RationalFunction value)
    {
        if (!value.IsConstant)
        {
            base.AppendValue(text, value);
            return;
        }

        text.Append(value.Scale.Numerator.ToString(CultureInfo.InvariantCulture));
        if (!value.IsInteger)
            text.Append('/').Append(value.Scale.Denominator.ToString(CultureInfo.InvariantCulture));
    }
}
