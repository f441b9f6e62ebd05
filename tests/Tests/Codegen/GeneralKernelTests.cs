using System.Reflection;
using ZonalFusion.Codegen;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class GeneralKernelTests
{
    /// <summary>The JIT gives up optimising at 60,000 bytes of IL, or at 20,000 instructions.</summary>
    private const int MostBytesPerMethod = 20_000;

    [Fact]
    public void KernelsOfRandomShapesAgreeWithTheSamples() =>
        Seeded.Check(KernelCase.Any, cases: 6, c => KernelAssert.GeneralFuses(c.Order, c.SkewedCubature(), c.Domain));

    [Theory]
    [InlineData(6, 2, 12, Domain.Euclidean)]
    [InlineData(5, 6, 7, Domain.Sphere)]
    [InlineData(2, 20, 70, Domain.Euclidean)]
    [InlineData(14, 1, 2, Domain.Sphere)]
    public void LargeShapesComputeTheLibrarysFormulaInMethodsThatTheJitOptimises(
        int order,
        int rank,
        int dim,
        Domain domain
    )
    {
        var sensors = Direct.Skewed(SensorDesign.Random(order, rank, dim, new() { Count = 150 }), seed: 1);
        var fuser = new Fuser(sensors, order, new() { Method = FusionMethod.Formula, Domain = domain });
        double[] measurements = new Gaussian(seed: 1).Next(fuser.MeasurementsLength);
        var expected = new double[fuser.MomentsLength];
        fuser.Fuse(measurements, expected);

        var kernel = new CompiledKernel(Generator.Generate(order, rank, dim, new() { Domain = domain }));
        double[] unnormalizedWeights = [.. Enumerable.Repeat(3.0, sensors.Count)];
        var found = new double[expected.Length];
        kernel.Method<GeneralFuse>()(sensors.ToMatrixArray(), unnormalizedWeights, measurements, found);

        Direct.AssertClose(SplitByOrder(expected, dim, order), found, tolerance: 1e-11);
        AssertShortMethods(kernel);
    }

    private static double[][] SplitByOrder(double[] series, int dim, int order)
    {
        var layout = PackedLayout.For(dim, order);
        return [.. Enumerable.Range(1, order).Select(s => series[layout.Part(s)])];
    }

    private static void AssertShortMethods(CompiledKernel kernel)
    {
        foreach (
            var method in kernel.Type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
        )
        {
            byte[] code = method.GetMethodBody()!.GetILAsByteArray()!;
            Assert.InRange(code.Length, 1, MostBytesPerMethod);
        }
    }
}
