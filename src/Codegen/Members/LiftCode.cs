using ZonalFusion.Numeric;
using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>
/// The method LiftBlock and its stages, each of which converts one index. Eight sensors lie side by side in a vector,
/// and the sensors come in blocks of such vectors. See "Fusion" in docs/derivations.md.
/// </summary>
internal static class LiftCode
{
    /// <summary>A block's matrices and stages should stay near the first cache; so many vectors are 56 KiB.</summary>
    private const int CachedVectors = 900;

    /// <summary>Each block ends every sum with an addition across the lanes, which a small one cannot repay.</summary>
    private const int FewestBlockVectors = 4;

    /// <summary>A larger block would save little of that, and take more of the stack.</summary>
    private const int MostBlockVectors = 32;

    /// <summary>A stage with more multiply-adds is a loop over a table, so that the JIT still optimises it.</summary>
    private const int MostStraightLineTerms = 100;

    private const string Load = $$"""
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
        """;

    // Two columns and two vectors at a time give four sums that need not wait for each other.
    private const string LastStage = $$"""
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
        """;

    /// <summary>The vectors in a full block, which is an even number.</summary>
    public static int BlockVectors(KernelShape shape)
    {
        int numbersPerSensor = (shape.Dim * shape.Rank) + shape.Measured.SeriesLength;
        int pairs = CachedVectors / numbersPerSensor / 2;
        return Math.Clamp(2 * pairs, FewestBlockVectors, MostBlockVectors);
    }

    /// <summary>Over all orders.</summary>
    public static double MultiplyAddsPerSensor(KernelShape shape) =>
        shape.Orders.Sum(order => Lift.Operations(order, shape.Rank, shape.Dim));

    public static void AddTo(SourceFile file, KernelShape shape)
    {
        double multiplyAdds = MultiplyAddsPerSensor(shape);
        file.AddHeader($"The lift: {multiplyAdds:0} multiply-adds for each sensor.");
        file.AddMembers(LiftBlock(BlockVectors(shape), LiftEachOrder(shape)));
        file.AddMembers(Load);
        for (int indices = shape.Order; indices >= 2; indices--)
            AddStage(file, shape.Measured, indices);
        file.AddMembers(LastStage);
    }

    private static string LiftEachOrder(KernelShape shape)
    {
        List<string> statements = [];
        foreach (int order in shape.Orders)
        {
            int source = shape.Measured.Offset(order);
            int length = shape.Measured.Length(order);
            int target = shape.Fused.Offset(order);
            statements.Add($"Load(measurements.Slice({source}), {length}, weights, scale, vectors, stages);");
            statements.Add($"Lift{order}(ref AsLanes(stages), ref columns, 0, vectors, ref sums[{target}]);");
        }

        return Lines(statements);
    }

    /// <summary>The stage for a tensor that has so many of the sensor's indices left.</summary>
    private static void AddStage(SourceFile file, PackedLayout layout, int indices)
    {
        int childLength = layout.Length(indices - 1);
        bool isShort = (long)childLength * layout.Dim <= MostStraightLineTerms;
        string contraction = isShort
            ? StraightLineContraction(layout, indices)
            : AddLoopContraction(file, layout, indices);
        file.AddMembers(Stage(indices, layout.Length(indices), childLength, contraction));
    }

    private static string StraightLineContraction(PackedLayout layout, int indices)
    {
        var outputs = Simplifier.Simplify(LiftStageGraph.Build(layout, indices));
        return SchedulePrinter.Print(Scheduler.Order(outputs), "Lanes");
    }

    /// <summary>Adds the table of positions, and returns the loop that reads it.</summary>
    private static string AddLoopContraction(SourceFile file, PackedLayout layout, int indices)
    {
        int childOrder = indices - 1;
        int childLength = layout.Length(childOrder);
        string table = $"Raise{indices}";
        string comment = $"{table}[b * Rank + a]: the position of index b of order {childOrder} with a added.";
        file.AddTable(table, comment, layout.Raise(childOrder));
        return $$"""
            ReadOnlySpan<int> raise = {{table}};
            for (int b = 0; b < {{childLength}}; b++)
            {
                Lanes sum = default;
                for (int a = 0; a < Rank; a++)
                    sum = MultiplyAdd(At(ref z, a), At(ref tensor, raise[b * Rank + a]), sum);
                At(ref child, b) = sum;
            }
            """;
    }

    private static string LiftBlock(int blockVectors, string statements) =>
        $$"""
            // A block has up to this many vectors of eight sensors. Its lifting matrices lie by column, then by vector, then by row.
            private const int BlockVectors = {{blockVectors}};

            // Adds one block's weighted, lifted moments to the sums. The stages have room for SensorLength vectors for each of the block's.
            private static void LiftBlock(
                ReadOnlySpan<double> measurements, ReadOnlySpan<double> weights, double scale, ref Lanes columns, int vectors, Span<double> stages, Span<double> sums)
            {
                {{Indent(statements)}}
            }
            """;

    private static string Stage(int indices, int length, int childLength, string contraction)
    {
        int indicesAfter = indices - 1;
        return $$"""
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
                        {{Indent(contraction, levels: 3)}}
                    }

                    sums = ref Lift{{indicesAfter}}(ref children, ref columns, i, vectors, ref sums);
                }

                return ref sums;
            }
            """;
    }
}
