using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Sensors side by side, one in each lane. A group holds as many as a vector has lanes: a vector for each entry of
/// their matrices, and then one of their weights. The last group is padded with sensors whose entries and weights are
/// zero, so a weighted sum may run over whole groups.
/// </summary>
internal sealed unsafe class FrameLanes<T>
    where T : unmanaged, IReals<T>
{
    private readonly AlignedBuffer<T> memory;

    /// <summary>Makes room for so many sensors, each with a matrix of the given shape.</summary>
    public FrameLanes(int count, int rows, int columns)
    {
        Count = count;
        Rows = rows;
        Columns = columns;
        Entries = rows * columns;
        Groups = (count + T.Count - 1) / T.Count;
        memory = new AlignedBuffer<T>((Entries + 1L) * Groups);
    }

    /// <summary>
    /// Whether T is in double-double, and so holds its lanes' high parts followed by their low parts.
    /// </summary>
    public static bool IsPrecise => sizeof(T) > T.Count * sizeof(double);

    public int Count { get; }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>The entries of one matrix.</summary>
    public int Entries { get; }

    public int Groups { get; }

    /// <summary>The sum over a vector's lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DoubleDouble Total(T* vector)
    {
        var lanes = (double*)vector;
        if (IsPrecise)
        {
            DoubleDouble preciseSum = 0;
            for (int lane = 0; lane < T.Count; lane++)
                preciseSum += new DoubleDouble(lanes[lane], lanes[T.Count + lane]);
            return preciseSum;
        }

        double sum = 0;
        for (int lane = 0; lane < T.Count; lane++)
            sum += lanes[lane];
        return sum;
    }

    /// <summary>A group's matrices. Its weights follow them, and then the next group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Group(int group)
    {
        Debug.Assert(group >= 0 && group < Groups);
        return memory.Start + ((nint)group * (Entries + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Weights(int group) => Group(group)[Entries];

    public DoubleDouble Weight(int sensor) => Read(Group(sensor / T.Count) + Entries, sensor % T.Count);

    public void SetWeights(ReadOnlySpan<DoubleDouble> weights)
    {
        Debug.Assert(weights.Length == Count, "The padding must keep the weight zero.");
        for (int sensor = 0; sensor < Count; sensor++)
            Write(Group(sensor / T.Count) + Entries, sensor % T.Count, weights[sensor]);
    }

    /// <summary>Takes the matrices of all sensors, one after another.</summary>
    public void SetMatrices(double[] matrices)
    {
        Debug.Assert(matrices.Length == Count * Entries);
        for (int sensor = 0; sensor < Count; sensor++)
        {
            T* group = Group(sensor / T.Count);
            for (int entry = 0; entry < Entries; entry++)
                Write(group + entry, sensor % T.Count, matrices[(sensor * Entries) + entry]);
        }
    }

    /// <summary>The same in double-double.</summary>
    public void SetMatrices(DoubleDouble[] matrices)
    {
        Debug.Assert(matrices.Length == Count * Entries);
        for (int sensor = 0; sensor < Count; sensor++)
        {
            T* group = Group(sensor / T.Count);
            for (int entry = 0; entry < Entries; entry++)
                Write(group + entry, sensor % T.Count, matrices[(sensor * Entries) + entry]);
        }
    }

    /// <summary>Copies one sensor's matrix into every lane of the target.</summary>
    public void Broadcast(int sensor, T* target)
    {
        Debug.Assert(sensor >= 0 && sensor < Count);
        T* group = Group(sensor / T.Count);
        for (int entry = 0; entry < Entries; entry++)
        {
            var value = Read(group + entry, sensor % T.Count);
            target[entry] = T.All(value.High, value.Low);
        }
    }

    /// <summary>Whether the lanes after the last sensor have the weight zero, for assertions.</summary>
    public bool PaddingIsWeightless()
    {
        for (int padding = Count; padding < Groups * T.Count; padding++)
        {
            if (Weight(padding).High != 0)
                return false;
        }

        return true;
    }

    private static DoubleDouble Read(T* vector, int lane)
    {
        var lanes = (double*)vector;
        return new DoubleDouble(lanes[lane], IsPrecise ? lanes[T.Count + lane] : 0);
    }

    private static void Write(T* vector, int lane, DoubleDouble value)
    {
        var lanes = (double*)vector;
        lanes[lane] = value.High;
        if (IsPrecise)
            lanes[T.Count + lane] = value.Low;
    }
}
