using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

/// <summary>Short ways to write exact values.</summary>
internal static class Formulas
{
    public static RationalFunction K => RationalFunction.K;

    public static RationalFunction D => RationalFunction.D;

    public static RationalFunction Parse(string text) => ClaimVerifier.Verify("0 = " + text)[0].Stated;

    public static Rational Fraction(long top, long bottom) => Exact.Fraction(top, bottom);

    public static Rational[,] Matrix(int size, Func<int, int, Rational> entry)
    {
        var matrix = new Rational[size, size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
                matrix[row, column] = entry(row, column);
        }

        return matrix;
    }
}
