using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>
/// The kernel for any cubature, which gets the sensors with each call. Block after block it factors their matrices and
/// lifts their moments, and then it applies the closed formula. See "Fusion" in docs/derivations.md.
/// </summary>
internal static class GeneralKernel
{
    /// <summary>
    /// The kernel computes the length of its working memory as an int, and this leaves a wide margin.
    /// </summary>
    private const int MostWorkingMemory = int.MaxValue / 2;

    private const string FuseBatch = """
        /// <summary>Fuses many sets of measurements of the same sensors, one after another, and factors the matrices only once.</summary>
        public static void FuseBatch(ReadOnlySpan<double> matrices, ReadOnlySpan<double> weights, ReadOnlySpan<double> measurements, Span<double> moments)
        {
            int count = weights.Length, sets = moments.Length / MomentsLength;
            double total = 0.0;
            foreach (double weight in weights)
                total += weight;
            Require(total != 0.0 && double.IsFinite(total), "The weights must be finite, and must not add up to zero.", nameof(weights));
            Require(matrices.Length == (long)count * Rank * Dim, "The length must be Rank * Dim for each weight.", nameof(matrices));
            Require(moments.Length % MomentsLength == 0, "The length must be a multiple of MomentsLength.", nameof(moments));
            Require(measurements.Length == (double)sets * count * SensorLength, "The length must be SensorLength for each weight and set.", nameof(measurements));
            Require(!MemoryExtensions.Overlaps(measurements, moments), "It must not overlap the measurements.", nameof(moments));

            int most = Math.Min(BlockVectors, (count + 15) / 16 * 2), length = 8 * (most * (Rank * Dim + SensorLength) + Rank * Rank + 1);
            using var scratch = new Scratch(length, stackalloc double[length > StackLimit ? 0 : length]);
            Span<double> columns = Align(scratch.Memory), stages = columns.Slice(8 * most * Rank * Dim);
            moments.Clear();
            for (int first = 0; first < count; first += 8 * most)
            {
                int sensors = Math.Min(8 * most, count - first), vectors = (sensors + 15) / 16 * 2;
                Factor(matrices.Slice(first * Rank * Dim, sensors * Rank * Dim), vectors, columns, ref AsLanes(stages));
                for (int set = 0; set < sets; set++)
                {
                    ReadOnlySpan<double> block = measurements.Slice((set * count + first) * SensorLength);
                    LiftBlock(block, weights.Slice(first, sensors), 1.0 / total, ref AsLanes(columns), vectors, stages, moments.Slice(set * MomentsLength));
                }
            }

            for (int set = 0; set < sets; set++)
                Reconstruct(moments.Slice(set * MomentsLength, MomentsLength));
        }
        """;

    public static void AddTo(SourceFile file, KernelShape shape, Domain domain)
    {
        if (WorkingMemory(shape) > MostWorkingMemory)
            throw GeneratorLimits.TooLarge("more working memory than a span can hold");

        file.AddMembers(Fuse(EmbedderCode.AcceptedMoments(domain)));
        file.AddMembers(FuseBatch);
        EmbedderCode.AddMethods(file, shape);
        FactorCode.AddTo(file);
        LiftCode.AddTo(file, shape);
        FormulaCode.AddTo(file, shape, domain);
    }

    /// <summary>For each sensor of a block: its matrix, the stages of its lift, and Gram–Schmidt's triangle.</summary>
    private static double WorkingMemory(KernelShape shape)
    {
        double rank = shape.Rank;
        double perSensor = (rank * shape.Dim) + shape.Measured.SeriesLength + (rank * rank);
        return KernelVectors.Width * LiftCode.BlockVectors(shape) * perSensor;
    }

    private static string Fuse(string acceptedMoments) =>
        $$"""
            /// <summary>Fuses the measurements of sensors that form a cubature; on other sensors the result is wrong. {{acceptedMoments}}</summary>
            /// <param name="matrices">Each sensor's k x d matrix by rows, of full rank.</param>
            /// <param name="weights">Each sensor's weight. They are divided by their sum.</param>
            /// <param name="measurements">Sensor after sensor, SensorLength moments each.</param>
            /// <param name="moments">Receives MomentsLength moments.</param>
            public static void Fuse(ReadOnlySpan<double> matrices, ReadOnlySpan<double> weights, ReadOnlySpan<double> measurements, Span<double> moments)
            {
                Require(moments.Length == MomentsLength, "The length must be MomentsLength.", nameof(moments));
                FuseBatch(matrices, weights, measurements, moments);
            }
            """;
}
