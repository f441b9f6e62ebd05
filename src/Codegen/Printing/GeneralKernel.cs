using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Codegen.SourceFile;

namespace ZonalFusion.Codegen;

/// <summary>The kernel for any cubature, which gets the sensors with each call.</summary>
internal static class GeneralKernel
{
    public static void Add(SourceFile file, PackedLayout low, PackedLayout high, Domain domain)
    {
        var lift = new LiftCode(low, high);
        if (
            8.0 * lift.Vectors * (((double)high.Dim * low.Dim) + low.SeriesLength + ((double)low.Dim * low.Dim))
            > int.MaxValue / 2
        )
        {
            throw TooLarge("more working memory than a span can hold");
        }

        string kind =
            domain == Domain.Sphere
                ? "It takes the raw moments of a vector of unit length."
                : "Raw moments give raw moments, and central ones give central ones.";
        file.Add(
            $$"""
            /// <summary>Fuses the measurements of sensors that form a cubature; on other sensors the result is wrong. {{kind}}</summary>
            /// <param name="matrices">Each sensor's k x d matrix by rows, of full rank.</param>
            /// <param name="weights">Each sensor's weight. They are divided by their sum.</param>
            /// <param name="measurements">Sensor after sensor, SensorLength moments each.</param>
            /// <param name="moments">Receives MomentsLength moments.</param>
            public static void Fuse(ReadOnlySpan<double> matrices, ReadOnlySpan<double> weights, ReadOnlySpan<double> measurements, Span<double> moments)
            {
                Require(moments.Length == MomentsLength, "The length must be MomentsLength.", nameof(moments));
                FuseBatch(matrices, weights, measurements, moments);
            }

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
            """
        );
        EmbedderCode.AddMethods(file, high);
        AddFactor(file);
        lift.Add(file);
        FormulaCode.Add(file, high, low.Dim, domain);
    }

    private static void AddFactor(SourceFile file) =>
        file.Add(
            $$"""
            // Replaces each matrix Q by the Z with Z^T Q = P. Gram-Schmidt, run twice, gives orthogonal rows W = L Q, and Z = L^T (W W^T)^-1 W.
            {{Hot}}
            private static void Factor(ReadOnlySpan<double> matrices, int vectors, Span<double> columns, ref Lanes mix)
            {
                int stride = vectors * Rank;
                for (int sensor = 0; sensor < 8 * vectors; sensor++)
                {
                    // Lanes past the last sensor repeat the first; their weight is zero.
                    ReadOnlySpan<double> matrix = matrices.Slice(sensor * Rank * Dim < matrices.Length ? sensor * Rank * Dim : 0, Rank * Dim);
                    for (int a = 0; a < Rank; a++)
                    {
                        for (int i = 0; i < Dim; i++)
                            columns[8 * (i * stride + (sensor >> 3) * Rank + a) + (sensor & 7)] = matrix[a * Dim + i];
                    }
                }

                for (int v = 0; v < vectors; v++)
                {
                    // Below its diagonal, mix holds L, and on it the reciprocals of the rows' squared lengths.
                    ref Lanes rows = ref At(ref AsLanes(columns), v * Rank);
                    for (int a = 0; a < Rank; a++)
                    {
                        Lanes given = RowProduct(ref rows, a, a, stride);
                        for (int b = 0; b < a; b++)
                            At(ref mix, a * Rank + b) = default;
                        for (int pass = 0; pass < 2 * a; pass++)
                        {
                            int b = pass % a;
                            Lanes factor = new Lanes(-1.0) * RowProduct(ref rows, a, b, stride) * At(ref mix, b * Rank + b);
                            AddRow(ref rows, a, new Lanes(1.0), b, factor, stride);
                            for (int c = 0; c <= b; c++)
                                At(ref mix, a * Rank + c) += c == b ? factor : factor * At(ref mix, b * Rank + c);
                        }

                        Lanes left = RowProduct(ref rows, a, a, stride);
                        Require(Vector512.GreaterThanAll(left.Value, given.Value * 1e-24), "A matrix is not finite or does not have full rank.", nameof(matrices));
                        At(ref mix, a * Rank + a) = new Lanes(Vector512.Create(1.0) / left.Value);
                    }

                    for (int a = 0; a < Rank; a++)
                    {
                        AddRow(ref rows, a, At(ref mix, a * Rank + a), a, default, stride);
                        for (int b = a + 1; b < Rank; b++)
                            AddRow(ref rows, a, new Lanes(1.0), b, At(ref mix, b * Rank + a) * At(ref mix, b * Rank + b), stride);
                    }
                }
            }

            {{Hot}}
            private static Lanes RowProduct(ref Lanes rows, int a, int b, int stride)
            {
                Lanes sum = default;
                for (int i = 0; i < Dim; i++)
                    sum = MultiplyAdd(At(ref rows, i * stride + a), At(ref rows, i * stride + b), sum);
                return sum;
            }

            // Row a becomes own * row a + other * row b.
            {{Hot}}
            private static void AddRow(ref Lanes rows, int a, Lanes own, int b, Lanes other, int stride)
            {
                for (int i = 0; i < Dim; i++)
                    At(ref rows, i * stride + a) = MultiplyAdd(other, At(ref rows, i * stride + b), own * At(ref rows, i * stride + a));
            }
            """
        );
}
