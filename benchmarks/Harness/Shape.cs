using ZonalFusion.Numeric;

namespace ZonalFusion.Benchmarks;

/// <summary>The size of a problem: t, k, d and the number of sensors.</summary>
internal sealed record Shape(int Order, int Rank, int Dim, int Count)
{
    public static Shape Of(SensorSet sensors, int order) => new(order, sensors.Rank, sensors.Dim, sensors.Count);

    public SensorSet RandomSensors() => SensorDesign.Random(Order, Rank, Dim, new DesignOptions { Count = Count });

    public override string ToString() => $"({Order}, {Rank}, {Dim}, {Count})";
}
