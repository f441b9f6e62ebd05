using CsCheck;

namespace ZonalFusion.Tests;

/// <summary>Inputs for the tests of the numerical primitives.</summary>
internal static class Generate
{
    /// <summary>Every vector width. Those that the processor lacks are emulated.</summary>
    public static int[] Widths { get; } = [1, 2, 4, 8];

    /// <summary>Small whole numbers. Their sums of products are exact in any order, so results must be equal.</summary>
    public static Gen<double[]> Integers(int count) => Gen.Int[-3, 3].Select(value => (double)value).Array[count];

    /// <summary>Numbers of about unit size that use all their digits.</summary>
    public static Gen<double[]> Reals(int count) =>
        Gen.Long[-(1L << 53), 1L << 53].Select(value => Math.ScaleB(value, -53)).Array[count];
}
