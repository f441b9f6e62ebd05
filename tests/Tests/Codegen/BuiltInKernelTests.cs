using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class BuiltInKernelTests
{
    private const int Cases = 6;

    [Fact]
    public void KernelsOfCubaturesAgreeWithTheSamples() =>
        Seeded.Check(KernelCase.Any, Cases, c => KernelAssert.BuiltInFuses(c.Order, c.SkewedCubature(), c.Domain));

    [Fact]
    public void KernelsOfRandomSensorsAgreeWithTheSamples() =>
        Seeded.Check(KernelCase.Any, Cases, c => KernelAssert.BuiltInFuses(c.Order, c.SkewedRandomSensors(), c.Domain));

    [Fact]
    public void KernelsOfCoordinateSensorsAgreeWithTheSamples() =>
        Seeded.Check(KernelCase.Any, Cases, c => KernelAssert.BuiltInFuses(c.Order, c.CoordinateSensors(), c.Domain));

    [Fact]
    public void FewSparseSensorsGiveStraightLineCode()
    {
        var sensors = SensorDesign.Coordinate(order: 2, rank: 2, dim: 12);
        string source = KernelAssert.BuiltInFuses(order: 2, sensors, Domain.Euclidean);
        Assert.Contains("One folded matrix, in straight-line code", source);
    }

    [Fact]
    public void ManySparseSensorsGiveASparseLiftAndInverse()
    {
        var sensors = SensorDesign.Coordinate(order: 3, rank: 1, dim: 20);
        string source = KernelAssert.BuiltInFuses(order: 3, sensors, Domain.Euclidean);
        Assert.Contains("A sparse lift and a sparse inverse", source);
    }

    [Fact]
    public void FewDenseSensorsGiveAFoldedMatrix()
    {
        var sensors = SensorDesign.Random(order: 4, rank: 3, dim: 7, new() { Count = 24 });
        string source = KernelAssert.BuiltInFuses(order: 4, sensors, Domain.Euclidean);
        Assert.Contains("One folded matrix, in vector code", source);
    }

    [Fact]
    public void ManyDenseSensorsGiveTheLiftAndAnInverse()
    {
        var sensors = SensorDesign.Random(order: 4, rank: 3, dim: 7, new() { Count = 150 });
        string source = KernelAssert.BuiltInFuses(order: 4, sensors, Domain.Sphere);
        Assert.Contains("The inverse of the normal equations", source);
    }

    [Fact]
    public void ALargeCubatureGivesTheLiftAndTheFormula()
    {
        var sensors = SensorDesign.FromCatalogue(order: 4, rank: 2, dim: 6).Sensors;
        string source = KernelAssert.BuiltInFuses(order: 4, sensors, Domain.Sphere);
        Assert.Contains("The formula in straight-line code", source);
    }
}
