namespace ZonalFusion.Numeric;

/// <summary>Sensors of one rank, with their orthonormal frames laid out for the lift. Immutable.</summary>
internal sealed class SensorGroup
{
    private SensorGroup(IReadOnlyList<Sensor> all, int[] members, int order, int threads)
    {
        Members = members;
        Sensors = Array.ConvertAll(members, member => all[member]);
        Layout = PackedLayout.For(Rank, order);

        int dim = Sensors[0].Dim;
        var frames = new double[checked(members.Length * Rank * dim)];
        for (int place = 0; place < members.Length; place++)
            Sensors[place].Orthonormal.CopyTo(frames, place * Rank * dim);
        Frames = new LaneMatrices(frames, Rank, dim, threads, Lanes.Width);
    }

    /// <summary>Each sensor's index among all sensors.</summary>
    public int[] Members { get; }

    public Sensor[] Sensors { get; }

    public int Rank => Sensors[0].Rank;

    /// <summary>The layout in k variables.</summary>
    public PackedLayout Layout { get; }

    public LaneMatrices Frames { get; }

    /// <summary>A group for each rank that occurs, ready for the orders up to the given one.</summary>
    public static SensorGroup[] ByRank(IReadOnlyList<Sensor> sensors, int order, int threads)
    {
        var membersOfRank = new List<int>?[sensors.Max(sensor => sensor.Rank) + 1];
        for (int j = 0; j < sensors.Count; j++)
        {
            membersOfRank[sensors[j].Rank] ??= [];
            membersOfRank[sensors[j].Rank]!.Add(j);
        }

        List<SensorGroup> groups = [];
        foreach (var members in membersOfRank.OfType<List<int>>())
            groups.Add(new SensorGroup(sensors, [.. members], order, threads));
        return [.. groups];
    }
}
