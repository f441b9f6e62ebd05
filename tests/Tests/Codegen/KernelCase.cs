using CsCheck;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

/// <summary>A shape that is small enough to design sensors for in a test, with a domain and a seed for them.</summary>
internal sealed record KernelCase(int Order, int Rank, int Dim, Domain Domain, int Seed)
{
    public static Gen<KernelCase> Any { get; } =
        from dim in Gen.Int[2, 5]
        from rank in Gen.Int[1, dim - 1]
        from order in Gen.Int[1, dim < 4 ? 7 : 4]
        from domain in Gen.Enum<Domain>()
        from seed in Gen.Int[0, 99]
        select new KernelCase(order, rank, dim, domain, seed);

    public SensorSet SkewedCubature() =>
        Direct.Skewed(SensorDesign.Optimize(Order, Rank, Dim, new() { Seed = Seed }).Sensors, Seed);

    public SensorSet SkewedRandomSensors() =>
        Direct.Skewed(SensorDesign.Random(Order, Rank, Dim, new() { Seed = Seed }), Seed);

    /// <summary>Those exist for the rank 1, and for a rank that is at least the order.</summary>
    public SensorSet CoordinateSensors() => SensorDesign.Coordinate(Order, Rank >= Order ? Rank : 1, Dim);
}
