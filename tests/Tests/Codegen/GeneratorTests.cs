using System.Globalization;
using System.Reflection;
using Rationals;
using ZonalFusion.Codegen;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

public class GeneratorTests
{
    private delegate int IndexOf(ReadOnlySpan<int> indices);

    private delegate long Accumulate(ReadOnlySpan<double> samples, long count, Span<double> moments);

    [Fact]
    public void KernelsOfRandomShapesAgreeWithTheSamples()
    {
        var random = new Random(11);
        for (int trial = 0; trial < 24; trial++)
        {
            int dim = random.Next(2, 6),
                rank = random.Next(1, dim),
                order = random.Next(1, dim < 4 ? 8 : 5);
            var domain = (Domain)random.Next(2);
            var design = new DesignOptions { Seed = trial };
            var sensors = (trial % 4) switch
            {
                0 or 1 => Direct.Skewed(SensorDesign.Optimize(order, rank, dim, design).Sensors, trial),
                2 => Direct.Skewed(SensorDesign.Random(order, rank, dim, design), trial),
                _ => SensorDesign.Coordinate(order, rank >= order ? rank : 1, dim),
            };
            AssertFuses(order, sensors, domain, builtIn: trial % 4 > 0);
        }
    }

    [Theory]
    [InlineData(4, 3, 7, "random", Domain.Euclidean, "One folded matrix|The inverse")]
    [InlineData(4, 3, 7, "many", Domain.Sphere, "The inverse of the normal equations")]
    [InlineData(4, 2, 6, "catalogue", Domain.Sphere, "The formula in straight-line code")]
    [InlineData(3, 1, 20, "coordinate", Domain.Euclidean, "sparse")]
    [InlineData(2, 2, 12, "coordinate", Domain.Euclidean, "straight-line")]
    public void EachKindOfBuiltInKernelIsRight(int order, int rank, int dim, string method, Domain domain, string kind)
    {
        var sensors =
            method == "catalogue" ? SensorDesign.FromCatalogue(order, rank, dim).Sensors
            : method == "coordinate" ? SensorDesign.Coordinate(order, rank, dim)
            : SensorDesign.Random(order, rank, dim, new() { Count = method == "many" ? 150 : 24 });
        Assert.Matches(kind, AssertFuses(order, sensors, domain, builtIn: true));
    }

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
        var sensors = Direct.Skewed(SensorDesign.Random(order, rank, dim, new() { Count = 150 }), 1);
        var fuser = new Fuser(sensors, order, new() { Method = FusionMethod.Formula, Domain = domain });
        var kernel = new CompiledKernel(Generator.Generate(order, rank, dim, new() { Domain = domain }));
        double[] measured = new Gaussian(1).Next(fuser.MeasurementsLength),
            expected = new double[fuser.MomentsLength],
            found = new double[expected.Length];
        fuser.Fuse(measured, expected);
        kernel.Method<GeneralFuse>()(sensors.ToMatrixArray(), [.. sensors.Select(_ => 3.0)], measured, found);
        Direct.AssertClose(
            [.. Enumerable.Range(1, order).Select(s => expected[PackedLayout.For(dim, order).Part(s)])],
            found,
            1e-11
        );
        Assert.All(kernel.Type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic), method =>
            Assert.InRange(method.GetMethodBody()!.GetILAsByteArray()!.Length, 1, 20_000)
        );
    }

    [Fact]
    public void AnEmbedderHasIndicesTheSensorsSideBatchesAndGuards()
    {
        var sensors = SensorDesign.FromCatalogue(3, 3, 5).Sensors;
        var (general, builtIn) = (
            new CompiledKernel(Generator.Generate(3, 3, 5)),
            new CompiledKernel(Generator.Generate(3, sensors))
        );
        Assert.Equal(
            (19, 55, 19 * sensors.Count),
            (
                general.Constant("SensorLength"),
                general.Constant("MomentsLength"),
                builtIn.Constant("MeasurementsLength")
            )
        );
        Assert.Equal(
            Enumerable.Range(0, 55),
            Enumerable
                .Range(1, 3)
                .SelectMany(order => Direct.Indices(5, order))
                .Select(index => general.Method<IndexOf>("IndexOf")([.. index.Reverse()]))
        );

        double[][][] sets = [Direct.Samples(30, 5, 1), Direct.Samples(30, 5, 2)];
        double[] measured =
        [
            .. sets.SelectMany(samples =>
                sensors.SelectMany(sensor =>
                {
                    double[] seen = [.. Direct.Project(samples, sensor).SelectMany(x => x)],
                        moments = new double[19];
                    var accumulate = builtIn.Method<Accumulate>("Accumulate");
                    Assert.Equal(30, accumulate(seen.AsSpan(21), accumulate(seen.AsSpan(0, 21), 0, moments), moments));
                    return moments;
                })
            ),
        ];
        double[] first = new double[110],
            second = new double[110],
            matrices = sensors.ToMatrixArray(),
            weights = sensors.NormalizedWeights();
        var (batch, generalBatch) = (
            builtIn.Method<BuiltInFuse>("FuseBatch"),
            general.Method<GeneralFuse>("FuseBatch")
        );
        long allocated = 0;
        for (int call = 0; call < 2; call++)
        {
            allocated = -GC.GetAllocatedBytesForCurrentThread();
            batch(measured, first);
            generalBatch(matrices, weights, measured, second);
            allocated += GC.GetAllocatedBytesForCurrentThread();
        }

        Assert.Equal(0, allocated);
        Assert.All([first, second], found =>
            Direct.AssertClose([.. sets.SelectMany(samples => Direct.Raw(samples, 3))], found)
        );
        Assert.Throws<ArgumentException>(() => builtIn.Method<BuiltInFuse>()(measured, new double[55]));
        Assert.Throws<ArgumentException>(() => batch(measured, new double[55]));
        Assert.Throws<ArgumentException>(() => generalBatch(matrices.AsSpan(1), weights, measured, second));
        Assert.Throws<ArgumentException>(() => generalBatch(new double[matrices.Length], weights, measured, second));
        Assert.Throws<ArgumentException>(() => general.Method<IndexOf>("IndexOf")([5]));
    }

    [Fact]
    public void ConstantsAreCorrectlyRoundedAndNothingDependsOnTheCulture()
    {
        var sensors = SensorDesign.Random(3, 2, 3);
        string Everything() =>
            Generator.Generate(4, 2, 9) + Generator.Generate(3, sensors) + Reconstruction.Derive(4, 2).Coefficients[1];
        string expected = Everything();
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            german.NumberFormat.NumberDecimalSeparator,
            german.NumberFormat.NumberGroupSeparator,
            german.NumberFormat.NegativeSign
        ) = (",", ".", "\u2212");
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = german;
        try
        {
            Assert.Equal(expected, Everything());
            Rational[] constants =
            [
                new(1, 2),
                new(Combinatorics.Factorial(21)),
                new(1, Combinatorics.Factorial(30)),
                -3,
                new(1, 100_000),
            ];
            Assert.Equal(
                ["0.5", "5.109094217170944E+19", "3.7699876288159054E-33", "-3.0", "1.0E-05"],
                constants.Select(value => Scalar.Of(value).Literal())
            );
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("class", "A")]
    [InlineData("A", "a b")]
    [InlineData("A", "a..b")]
    [InlineData("A\n", "B")]
    [InlineData("Fuse", "B")]
    [InlineData("Later", "B")]
    [InlineData("Math", "System")]
    public void BadNamesAreRefused(string name, string space) =>
        Assert.Throws<InputException>(() => Generator.Generate(2, 1, 3, new() { ClassName = name, Namespace = space }));

    [Theory]
    [InlineData("Math", "My.System")]
    [InlineData("fusion", "Größe.Span")]
    public void AwkwardNamesAndIdsStayHarmless(string name, string space)
    {
        string[] ids = ["*/ class Evil {", "a\nint evil;", "b\u2028int evil; \"</auto-generated>"];
        var sensors = new SensorSet(SensorDesign.Coordinate(1, 1, 3).Select((sensor, j) => sensor.With(ids[j], 1)));
        var kernel = new CompiledKernel(
            Generator.Generate(
                1,
                sensors,
                new()
                {
                    ClassName = name,
                    Namespace = space,
                    SensorsName = "x\nint evil;",
                }
            )
        );
        Assert.Equal($"{space}.{name}", kernel.Type.FullName);
    }

    [Fact]
    public void TooFewOrTooManySensorsGiveNoKernel()
    {
        Assert.Throws<UndeterminedException>(() =>
            Generator.Generate(4, SensorDesign.Random(4, 3, 5, new() { Count = 5 }))
        );
        Assert.Contains(
            "library",
            Assert.Throws<InputException>(() => Generator.Generate(4, SensorDesign.Random(4, 3, 20))).Message
        );
    }

    private static string AssertFuses(int order, SensorSet sensors, Domain domain, bool builtIn)
    {
        var options = new GeneratorOptions { Domain = domain };
        string source = builtIn
            ? Generator.Generate(order, sensors, options)
            : Generator.Generate(order, sensors.Rank, sensors.Dim, options);
        var kernel = new CompiledKernel(source);
        double[][] samples = Direct.Samples(12, sensors.Dim, order, onSphere: domain == Domain.Sphere);
        double[] measured = Direct.Measure(samples, sensors, order),
            fused = [.. Enumerable.Repeat(double.NaN, kernel.Constant("MomentsLength"))];
        if (builtIn)
            kernel.Method<BuiltInFuse>()(measured, fused);
        else
            kernel.Method<GeneralFuse>()(sensors.ToMatrixArray(), sensors.NormalizedWeights(), measured, fused);
        Direct.AssertClose(Direct.Raw(samples, order), fused);
        return source;
    }
}
