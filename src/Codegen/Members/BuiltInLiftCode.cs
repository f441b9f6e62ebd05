namespace ZonalFusion.Codegen;

/// <summary>The lift of sensors that are built in: their tables, and the loop that takes them block by block.</summary>
internal sealed class BuiltInLiftCode(KernelShape shape, ScalarSensors sensors)
{
    private readonly int blockVectors = LiftCode.BlockVectors(shape);

    public void AddTo(SourceFile file)
    {
        LiftCode.AddTo(file, shape);
        file.AddTable("Weights", "The sensors' weights.", sensors.Weights);

        List<Scalar> columns = [];
        foreach (var block in sensors.LiftingMatrices.Chunk(KernelVectors.Width * blockVectors))
            AppendBlock(columns, block);
        file.AddTable("Columns", "The sensors' lifting matrices, block after block.", columns.ToArray());
    }

    /// <summary>The statements that leave the lifted sums in <c>moments</c>.</summary>
    public string SumIntoMoments() => Statements(scratchLength: "stageLength", sums: "moments");

    /// <summary>The statements that leave the lifted sums in <c>sums</c>, in working memory after the stages.</summary>
    public string SumIntoScratch() =>
        Statements(scratchLength: "stageLength + MomentsLength", sums: "scratch.Memory.Slice(stageLength)");

    /// <summary>A vector holds one entry of each of its sensors' matrices, and zeros past the last sensor.</summary>
    private static void AppendVector(List<Scalar> table, Scalar[][][] block, int vector, int row, int column)
    {
        for (int lane = 0; lane < KernelVectors.Width; lane++)
        {
            int sensor = (vector * KernelVectors.Width) + lane;
            table.Add(sensor < block.Length ? block[sensor][row][column] : Scalar.Zero);
        }
    }

    /// <summary>A block's matrices lie by column, then by vector, then by row.</summary>
    private void AppendBlock(List<Scalar> table, Scalar[][][] block)
    {
        int vectors = KernelVectors.ToHoldInPairs(block.Length);
        for (int column = 0; column < shape.Dim; column++)
        {
            for (int vector = 0; vector < vectors; vector++)
            {
                for (int row = 0; row < shape.Rank; row++)
                    AppendVector(table, block, vector, row, column);
            }
        }
    }

    /// <summary>The stages have room for the largest block, and one vector more so that they can be aligned.</summary>
    private string Statements(string scratchLength, string sums)
    {
        int vectors = Math.Min(blockVectors, KernelVectors.ToHoldInPairs(sensors.Count));
        return $$"""
            const int stageLength = 8 * ({{vectors}} * SensorLength + 1), length = {{scratchLength}};
            using var scratch = new Scratch(length, stackalloc double[length > StackLimit ? 0 : length]);
            Span<double> sums = {{sums}};
            sums.Clear();
            for (int first = 0; first < SensorCount; first += 8 * BlockVectors)
            {
                int count = Math.Min(8 * BlockVectors, SensorCount - first);
                ref Lanes columns = ref AsLanes(Columns.Values.Slice(first * Rank * Dim));
                LiftBlock(measurements.Slice(first * SensorLength), Weights.Values.Slice(first, count), 1.0, ref columns, (count + 15) / 16 * 2, Align(scratch.Memory), sums);
            }
            """;
    }
}
