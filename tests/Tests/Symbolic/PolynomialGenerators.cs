using System.Numerics;
using CsCheck;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

/// <summary>Random polynomials and rational functions in k and d.</summary>
internal static class PolynomialGenerators
{
    /// <summary>Zeros and small numbers are common, so that terms vanish and factors coincide.</summary>
    private static readonly Gen<BigInteger> SmallCoefficient = Gen.OneOf(
            Gen.Const(0),
            Gen.Int[-4, 4],
            Gen.Int[-1000, 1000]
        )
        .Select(value => (BigInteger)value);

    /// <summary>The bytes at which carries and signs change.</summary>
    private static readonly Gen<byte> ExtremeByte = Gen.OneOfConst<byte>(0, 1, 127, 128, 255);

    public static Gen<Polynomial> Small { get; } =
        Gen.Select(Gen.Int[1, 3], Gen.Int[1, 3]).SelectMany((height, width) => Table(SmallCoefficient, height, width));

    public static Gen<Polynomial> NonZero { get; } = Small.Where(polynomial => !polynomial.IsZero);

    public static Gen<RationalFunction> Quotient { get; } =
        Gen.Select(Small, NonZero, (top, bottom) => RationalFunction.From(top) / RationalFunction.From(bottom));

    /// <summary>A square table of coefficients with so many bytes each.</summary>
    public static Gen<Polynomial> Large(int side, int bytes) =>
        Table(ExtremeByte.Array[bytes].Select(digits => new BigInteger(digits)), side, side);

    private static Gen<Polynomial> Table(Gen<BigInteger> coefficient, int height, int width) =>
        coefficient.Array[height * width].Select(cells => new Polynomial(cells, width));
}
