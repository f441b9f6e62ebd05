using ZonalFusion.Codegen;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

/// <summary>Generates and compiles a kernel, and holds it to the moments of samples that the sensors saw.</summary>
internal static class KernelAssert
{
    private const int SampleCount = 12;

    public static void GeneralFuses(int order, SensorSet cubature, Domain domain)
    {
        string source = Generator.Generate(order, cubature.Rank, cubature.Dim, new() { Domain = domain });
        var fuse = new CompiledKernel(source).Method<GeneralFuse>();
        double[] matrices = cubature.ToMatrixArray();
        double[] weights = cubature.NormalizedWeights();
        Fuses(order, cubature, domain, (measurements, moments) => fuse(matrices, weights, measurements, moments));
    }

    /// <summary>Returns the kernel's source.</summary>
    public static string BuiltInFuses(int order, SensorSet sensors, Domain domain)
    {
        string source = Generator.Generate(order, sensors, new() { Domain = domain });
        Fuses(order, sensors, domain, new CompiledKernel(source).Method<BuiltInFuse>());
        return source;
    }

    private static void Fuses(int order, SensorSet sensors, Domain domain, BuiltInFuse fuse)
    {
        double[][] samples = Direct.Samples(SampleCount, sensors.Dim, seed: order, onSphere: domain == Domain.Sphere);
        double[][] expected = Direct.Raw(samples, order);

        // A moment that the kernel adds to, or never writes, stays NaN.
        var fused = new double[expected.Sum(tensor => tensor.Length)];
        Array.Fill(fused, double.NaN);
        fuse(Direct.Measure(samples, sensors, order), fused);
        Direct.AssertClose(expected, fused);
    }
}
