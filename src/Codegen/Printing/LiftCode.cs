using ZonalFusion.Numeric;
using static ZonalFusion.Codegen.SourceFile;

namespace ZonalFusion.Codegen;

/// <summary>The staged lift, with eight sensors side by side in a vector and the sensors in blocks of such vectors.</summary>
internal sealed class LiftCode(PackedLayout low, PackedLayout high)
{
    private const int LongestStraightLine = 100;

    /// <summary>The vectors in a block: as many as keep its matrices and stages near the first cache, and an even number.</summary>
    public int Vectors { get; } = Math.Clamp(900 / ((high.Dim * low.Dim) + low.SeriesLength) / 2 * 2, 4, 32);

    /// <summary>Multiply-adds for one sensor, over all orders.</summary>
    public double Operations => Enumerable.Range(1, high.Order).Sum(order => Lift.Operations(order, low.Dim, high.Dim));

    public void Add(SourceFile file)
    {
        file.Header.Add($"The lift: {Operations:0} multiply-adds for each sensor.");
        file.Add(
            $$"""
            // A block has up to this many vectors of eight sensors. Its lifting matrices lie by column, then by vector, then by row.
            private const int BlockVectors = {{Vectors}};

            // Adds one block's weighted, lifted moments to the sums. The stages have room for SensorLength vectors for each of the block's.
            private static void LiftBlock(
                ReadOnlySpan<double> measurements, ReadOnlySpan<double> weights, double scale, ref Lanes columns, int vectors, Span<double> stages, Span<double> sums)
            {
                {{Indent(string.Join('\n', Enumerable.Range(1, high.Order).Select(order =>
                    $"Load(measurements.Slice({low.Offset(order)}), {low.Length(order)}, weights, scale, vectors, stages);\n"
                    + $"Lift{order}(ref AsLanes(stages), ref columns, 0, vectors, ref sums[{high.Offset(order)}]);")), 1)}}
            }

            {{Hot}}
            private static void Load(ReadOnlySpan<double> measurements, int length, ReadOnlySpan<double> weights, double scale, int vectors, Span<double> tensors)
            {
                for (int sensor = 0; sensor < 8 * vectors; sensor++)
                {
                    double weight = sensor < weights.Length ? weights[sensor] * scale : 0.0;
                    for (int i = 0, at = (sensor >> 3) * 8 * length + (sensor & 7); i < length; i++, at += 8)
                        tensors[at] = sensor < weights.Length ? weight * measurements[sensor * SensorLength + i] : 0.0;
                }
            }
            """
        );
        for (int indices = high.Order; indices >= 2; indices--)
            AddStage(file, indices);
        AddLastStage(file);
    }

    private static void AddLastStage(SourceFile file) =>
        file.Add(
            $$"""
            // The last index, summed over the sensors: a dot product with each column from the first on. Returns the next sum.
            {{Hot}}
            private static ref double Lift1(ref Lanes tensors, ref Lanes columns, int first, int vectors, ref double sums)
            {
                nint length = vectors * Rank;
                ref Lanes z = ref At(ref columns, first * length);
                for (; first + 1 < Dim; first += 2, z = ref At(ref z, 2 * length), sums = ref At(ref sums, 2))
                {
                    Lanes a0 = default, a1 = default, b0 = default, b1 = default;
                    ref Lanes next = ref At(ref z, length);
                    for (nint i = 0; i < length; i += 2)
                    {
                        Lanes x0 = At(ref tensors, i), x1 = At(ref tensors, i + 1);
                        a0 = MultiplyAdd(x0, At(ref z, i), a0);
                        a1 = MultiplyAdd(x1, At(ref z, i + 1), a1);
                        b0 = MultiplyAdd(x0, At(ref next, i), b0);
                        b1 = MultiplyAdd(x1, At(ref next, i + 1), b1);
                    }

                    sums += Vector512.Sum((a0 + a1).Value);
                    At(ref sums, 1) += Vector512.Sum((b0 + b1).Value);
                }

                if (first == Dim)
                    return ref sums;
                Lanes even = default, odd = default;
                for (nint i = 0; i < length; i += 2)
                {
                    even = MultiplyAdd(At(ref tensors, i), At(ref z, i), even);
                    odd = MultiplyAdd(At(ref tensors, i + 1), At(ref z, i + 1), odd);
                }

                sums += Vector512.Sum((even + odd).Value);
                return ref At(ref sums, 1);
            }
            """
        );

    private void AddStage(SourceFile file, int indices)
    {
        int length = low.Length(indices),
            childLength = low.Length(indices - 1);
        bool straight = (long)childLength * low.Dim <= LongestStraightLine;
        if (!straight)
        {
            file.AddTable(
                $"Raise{indices}",
                $"Raise{indices}[b * Rank + a]: the position of index b of order {indices - 1} with a added.",
                low.Raise(indices - 1)
            );
        }

        string body = straight
            ? SchedulePrinter.Print(Scheduler.Order(Simplifier.Simplify(GraphBuilder.Stage(low, indices))), "Lanes")
            : $$"""
                ReadOnlySpan<int> raise = Raise{{indices}};
                for (int b = 0; b < {{childLength}}; b++)
                {
                    Lanes sum = default;
                    for (int a = 0; a < Rank; a++)
                        sum = MultiplyAdd(At(ref z, a), At(ref tensor, raise[b * Rank + a]), sum);
                    At(ref child, b) = sum;
                }
                """;
        file.Add(
            $$"""
            // With {{indices}} indices left: turns one into each coordinate i from the first on, and goes on from i.
            {{Hot}}
            private static ref double Lift{{indices}}(ref Lanes tensors, ref Lanes columns, int first, int vectors, ref double sums)
            {
                ref Lanes children = ref At(ref tensors, vectors * {{length}});
                for (int i = first; i < Dim; i++)
                {
                    ref Lanes z = ref At(ref columns, i * vectors * Rank), tensor = ref tensors, child = ref children;
                    for (int v = 0; v < vectors; v++, z = ref At(ref z, Rank), tensor = ref At(ref tensor, {{length}}), child = ref At(ref child, {{childLength}}))
                    {
                        {{Indent(body, 3)}}
                    }

                    sums = ref Lift{{indices - 1}}(ref children, ref columns, i, vectors, ref sums);
                }

                return ref sums;
            }
            """
        );
    }
}
