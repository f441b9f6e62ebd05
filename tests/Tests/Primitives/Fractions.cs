using System.Numerics;
using Rationals;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>The exact values of floating-point numbers, with none of the engine's arithmetic.</summary>
internal static class Fractions
{
    private const int MantissaBits = 52;

    public static Rational Of(double value)
    {
        if (value == 0)
            return Rational.Zero;
        int exponent = Math.ILogB(value) - MantissaBits;
        var mantissa = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new(mantissa << exponent) : new(mantissa, BigInteger.One << -exponent);
    }

    public static Rational Of(DoubleDouble value) => (Of(value.High) + Of(value.Low)).CanonicalForm;

    public static Rational Dot(IEnumerable<Rational> x, IEnumerable<Rational> y) =>
        x.Zip(y, (a, b) => a * b).Aggregate(Rational.Zero, (sum, product) => (sum + product).CanonicalForm);

    /// <summary>
    /// The error must be at most 2^−100 times the size, which is 64 of double-double's rounding errors.
    /// </summary>
    public static void AssertPrecise(Rational expected, Rational found, double size)
    {
        var error = Rational.Abs(expected - found);
        Assert.True(error <= Of(Math.ScaleB(Math.Abs(size), -100)), $"off by {(double)error:g3}, beside {size:g3}");
    }
}
