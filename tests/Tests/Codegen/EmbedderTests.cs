using ZonalFusion.Codegen;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>The members of a generated class besides Fuse, and its guards.</summary>
public class EmbedderTests
{
    private const int Order = 3;
    private const int Rank = 3;
    private const int Dim = 5;
    private const int SensorLength = 3 + 6 + 10;
    private const int MomentsLength = 5 + 15 + 35;
    private const int SampleCount = 30;

    private static readonly SensorSet Sensors = SensorDesign.FromCatalogue(Order, Rank, Dim).Sensors;
    private static readonly double[] Matrices = Sensors.ToMatrixArray();
    private static readonly double[] Weights = Sensors.NormalizedWeights();
    private static readonly CompiledKernel General = new(Generator.Generate(Order, Rank, Dim));
    private static readonly CompiledKernel BuiltIn = new(Generator.Generate(Order, Sensors));

    private static readonly double[][][] TwoSets =
    [
        Direct.Samples(SampleCount, Dim, seed: 1),
        Direct.Samples(SampleCount, Dim, seed: 2),
    ];

    private delegate int IndexOf(ReadOnlySpan<int> indices);

    private delegate long Accumulate(ReadOnlySpan<double> samples, long count, Span<double> moments);

    [Fact]
    public void TheConstantsGiveTheLengths()
    {
        Assert.Equal(SensorLength, General.Constant("SensorLength"));
        Assert.Equal(MomentsLength, General.Constant("MomentsLength"));
        Assert.Equal(SensorLength * Sensors.Count, BuiltIn.Constant("MeasurementsLength"));
    }

    [Fact]
    public void IndexOfFindsEachMomentFromUnsortedIndices()
    {
        var indexOf = General.Method<IndexOf>("IndexOf");
        var indices = Enumerable.Range(1, Order).SelectMany(order => Direct.Indices(Dim, order));
        var positions = indices.Select(index => indexOf([.. index.Reverse()]));
        Assert.Equal(Enumerable.Range(0, MomentsLength), positions);
    }

    [Fact]
    public void TheBuiltInKernelFusesAccumulatedBatchesWithoutAllocating() =>
        AssertFusesBatch(BuiltIn.Method<BuiltInFuse>("FuseBatch"));

    [Fact]
    public void TheGeneralKernelFusesAccumulatedBatchesWithoutAllocating()
    {
        var fuseBatch = General.Method<GeneralFuse>("FuseBatch");
        AssertFusesBatch((measurements, moments) => fuseBatch(Matrices, Weights, measurements, moments));
    }

    [Theory]
    [InlineData("Fuse")]
    [InlineData("FuseBatch")]
    public void TwoSetsDoNotFitTheMomentsOfOne(string method)
    {
        var fuse = BuiltIn.Method<BuiltInFuse>(method);
        Assert.Throws<ArgumentException>(() => fuse(AccumulateTwoSets(), new double[MomentsLength]));
    }

    [Fact]
    public void MatricesOfTheWrongLengthOrRankAreRefused()
    {
        var fuseBatch = General.Method<GeneralFuse>("FuseBatch");
        double[] measurements = AccumulateTwoSets();
        var moments = new double[2 * MomentsLength];
        var zeros = new double[Matrices.Length];
        Assert.Throws<ArgumentException>(() => fuseBatch(Matrices.AsSpan(1), Weights, measurements, moments));
        Assert.Throws<ArgumentException>(() => fuseBatch(zeros, Weights, measurements, moments));
    }

    [Fact]
    public void AnIndexBeyondTheDimensionIsRefused() =>
        Assert.Throws<ArgumentException>(() => General.Method<IndexOf>("IndexOf")([Dim]));

    private static void AssertFusesBatch(BuiltInFuse fuseBatch)
    {
        double[] measurements = AccumulateTwoSets();
        var moments = new double[2 * MomentsLength];

        // The first call sets up the class's tables.
        fuseBatch(measurements, moments);
        long allocatedBefore = GC.GetAllocatedBytesForCurrentThread();
        fuseBatch(measurements, moments);
        long allocatedAfter = GC.GetAllocatedBytesForCurrentThread();

        Assert.Equal(allocatedBefore, allocatedAfter);
        Direct.AssertClose([.. TwoSets.SelectMany(samples => Direct.Raw(samples, Order))], moments);
    }

    private static double[] AccumulateTwoSets()
    {
        List<double> measurements = [];
        foreach (double[][] samples in TwoSets)
        {
            foreach (var sensor in Sensors)
                measurements.AddRange(AccumulateInTwoParts(Direct.Project(samples, sensor)));
        }

        return [.. measurements];
    }

    private static double[] AccumulateInTwoParts(double[][] samples)
    {
        const int FirstPart = 7 * Rank;
        var accumulate = BuiltIn.Method<Accumulate>("Accumulate");
        double[] numbers = [.. samples.SelectMany(sample => sample)];
        var moments = new double[SensorLength];
        long count = accumulate(numbers.AsSpan(..FirstPart), count: 0, moments);
        count = accumulate(numbers.AsSpan(FirstPart..), count, moments);
        Assert.Equal(SampleCount, count);
        return moments;
    }
}
