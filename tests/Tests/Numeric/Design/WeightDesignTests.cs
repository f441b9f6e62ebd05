using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public sealed class WeightDesignTests
{
    /// <summary>Each sensor in use feels the same potential, and one that is left out feels no less.</summary>
    [Theory]
    [InlineData(25, false)]
    [InlineData(25, true)]
    [InlineData(45, true)]
    public void TheBestWeightsMeetTheConditionsOfOptimality(int count, bool nonNegative)
    {
        var sensors = ReweightRandomPlanes(count, nonNegative).Sensors;
        var projectors = DirectCubature.Projectors(sensors);
        var weights = CreateVector.Dense(sensors.NormalizedWeights());
        var potentials = DirectCubature.KernelMatrix(Kernel.Fusion(2, 2, 4), projectors, projectors) * weights;
        double meanPotential = weights * potentials;

        for (int i = 0; i < count; i++)
        {
            if (weights[i] == 0)
                Assert.True(potentials[i] > meanPotential - 1e-12);
            else
                Assert.Equal(meanPotential, potentials[i], 1e-12);
        }

        Assert.Equal(nonNegative, weights.Minimum() >= 0);
    }

    [Fact]
    public void ManyRandomSensorsHoldACubatureWithPositiveWeights()
    {
        var result = ReweightRandomPlanes(count: 130, nonNegative: true);
        Assert.True(result.IsCubature);
        Assert.All(result.Sensors, sensor => Assert.True(sensor.Weight >= 0));
    }

    [Fact]
    public void FewerRandomSensorsThanConditionsHoldNoCubature() =>
        Assert.False(SensorDesign.Solve(4, 2, 4, new() { Count = 50 }).IsCubature);

    private static DesignResult ReweightRandomPlanes(int count, bool nonNegative)
    {
        var sensors = SensorDesign.Random(2, 2, 4, new() { Count = count });
        return SensorDesign.Reweight(sensors, order: 2, new() { NonNegative = nonNegative });
    }
}
