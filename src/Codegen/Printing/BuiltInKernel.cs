using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Codegen.SourceFile;

namespace ZonalFusion.Codegen;

/// <summary>The kernel with its sensors built in. It is one folded matrix or the staged lift, whichever is estimated to take fewer cycles.</summary>
internal sealed class BuiltInKernel(
    SourceFile file,
    SensorSet sensors,
    PackedLayout low,
    PackedLayout high,
    CancellationToken cancellationToken
)
{
    private const int LongestStraightLine = 3000,
        MostListedSensors = 200;
    private readonly LiftCode lift = new(low, high);
    private readonly int[] orders = [.. Enumerable.Range(1, high.Order)];

    public void Add(Domain domain)
    {
        double foldedTable = orders.Sum(order => Padded(high.Length(order)) * sensors.Count * low.Length(order));
        double liftTable = (Padded(sensors.Count) + 8) * ((sensors.Rank * sensors.Dim) + 1),
            inverseTable = orders.Sum(order => Padded(high.Length(order)) * high.Length(order));
        bool cubature = IsCubature(),
            sparse = FoldedSensors.IsSparse(sensors, high.Order);
        double stagedTable = liftTable + (cubature ? 0 : inverseTable);
        RequireTable(sparse ? 0 : Math.Min(foldedTable, stagedTable));
        if (
            !cubature
            && Determination.Of(sensors, high.Order, null, cancellationToken) is { IsDetermined: false } determination
        )
        {
            throw new UndeterminedException(determination);
        }

        // Cycles: a table is read at about a vector a cycle, a stage takes about one for a vector's multiply-add, and each sum ends across the lanes.
        double Cost(double table, double cycles) =>
            table > GeneratorLimits.TableEntries ? double.PositiveInfinity : cycles;
        double dense = Cost(foldedTable, 20 + (foldedTable / 8 * (foldedTable > 100_000 ? 1.6 : 1)));
        double staged = Cost(
            stagedTable,
            (Padded(sensors.Count) * ((lift.Operations / 8) + (2 * low.SeriesLength)))
                + (25.0 * high.SeriesLength)
                + (cubature ? 0 : inverseTable / 8)
        );
        var folding = new FoldedSensors(sensors, low, high, signedWeights: false, cancellationToken);
        var factors =
            sparse ? Array.ConvertAll(orders, folding.Factors)
            : dense <= staged ? Array.ConvertAll(orders, order => (folding.Fold(order), (SparseColumn[]?)null))
            : null;
        bool twoStages = factors?.Any(factor => factor.Item2 is not null) ?? false;
        double entries = factors?.Sum(factor =>
            factor.Item1.Concat(factor.Item2 ?? []).Sum(column => column.Rows.Length)
        )
            ?? double.PositiveInfinity;
        bool straight = entries <= LongestStraightLine && !twoStages;
        double scalar = straight ? 0.5 * entries : Cost(2 * entries, 2 * entries);
        RequireTable(
            double.IsFinite(Math.Min(scalar, Math.Min(dense, staged))) ? 0 : Math.Min(2 * entries, stagedTable)
        );

        AddSignatures(domain == Domain.Sphere && cubature && staged < Math.Min(scalar, dense));
        string body =
            scalar <= Math.Min(dense, staged) ? Sparse(factors!, straight, twoStages)
            : dense <= staged
                ? Dense([
                    .. orders.Select(order => factors![order - 1] is (var folded, null) ? folded : folding.Fold(order)),
                ])
            : Staged(
                cubature ? new FoldedSensors(sensors, low, high, signedWeights: true, cancellationToken) : folding,
                cubature,
                domain
            );
        file.Add(
            $"{Hot}\nprivate static void FuseOne(ReadOnlySpan<double> measurements, Span<double> moments)\n{{\n    {Indent(body, 1)}\n}}"
        );
        file.Header.AddRange([
            "",
            "The sensors, in the order of their measurements:",
            .. sensors.Take(MostListedSensors).Select((sensor, j) => $"  {j}: id \"{Harmless(sensor.Id)}\""),
        ]);
        if (sensors.Count > MostListedSensors)
            file.Header.Add("  and so on, as in the sensors file.");
    }

    private static double Padded(int count) => (count + 7) / 8 * 8.0;

    /// <summary>Whether the closed formula's error bound is below 1e-11.</summary>
    private bool IsCubature() =>
        high.Order <= NumericLimits.CubatureOrder
        && CubatureProbe.EstimateEpsilons(sensors, sensors.NormalizedWeights(), high.Order).Max() < 1e-9
        && Cubature.Epsilon(sensors, Kernel.Fusion(high.Order, sensors.Rank, sensors.Dim))
            <= 1e-11 * ClosedFormula.SmallestEigenvalueOf(high.Order, sensors.Rank, sensors.Dim);

    /// <summary>The matrices of all orders by rows, with the place of each column in the input.</summary>
    private List<(int Column, Scalar Value)>[] Rows(
        Func<int, IEnumerable<SparseColumn>> matrix,
        Func<int, int, int> place
    )
    {
        List<(int, Scalar)>[] rows = [.. Enumerable.Range(0, high.SeriesLength).Select(_ => new List<(int, Scalar)>())];
        foreach (int order in orders)
        {
            foreach (var (c, column) in matrix(order).Index())
            {
                foreach (var (row, value) in column.Rows.Zip(column.Values))
                    rows[high.Offset(order) + row].Add((place(order, c), value));
            }
        }

        return rows;
    }

    private string Sparse((SparseColumn[] First, SparseColumn[]? Second)[] factors, bool straight, bool twoStages)
    {
        var first = Rows(
            order => factors[order - 1].First,
            (order, c) => (c / low.Length(order) * low.SeriesLength) + low.Offset(order) + (c % low.Length(order))
        );
        if (!twoStages)
            return straight ? MatrixCode.StraightLine(file, high, first) : MatrixCode.Sparse(file, first);
        return MatrixCode.Sparse(
            file,
            first,
            Rows(
                order =>
                    factors[order - 1].Second
                    ?? Enumerable.Range(0, high.Length(order)).Select(i => new SparseColumn([i], [Scalar.One])),
                (order, c) => high.Offset(order) + c
            )
        );
    }

    private string Dense(SparseColumn[][] blocks)
    {
        file.Header.Add(
            $"One folded matrix, in vector code: {orders.Sum(order => (long)high.Length(order) * blocks[order - 1].Length)} multiply-adds."
        );
        return string.Join(
            '\n',
            orders.Select(order =>
                MatrixCode.Dense(
                    file,
                    high,
                    order,
                    blocks[order - 1],
                    $"measurements.Slice({low.Offset(order)})",
                    sensors.Count,
                    "SensorLength"
                )
            )
        );
    }

    private string Staged(FoldedSensors folding, bool cubature, Domain domain)
    {
        lift.Add(file);
        file.AddTable("Weights", "The sensors' weights.", folding.Weights);
        file.AddTable(
            "Columns",
            "The sensors' lifting matrices, block after block.",
            [
                .. Enumerable
                    .Range(0, sensors.Count)
                    .Chunk(8 * lift.Vectors)
                    .SelectMany(block =>
                        from i in Enumerable.Range(0, sensors.Dim)
                        from v in Enumerable.Range(0, (block.Length + 15) / 16 * 2)
                        from a in Enumerable.Range(0, sensors.Rank)
                        from lane in Enumerable.Range(8 * v, 8)
                        select lane < block.Length ? folding.Lifting[block[lane]][a][i] : default
                    ),
            ]
        );
        if (cubature)
        {
            FormulaCode.Add(file, high, sensors.Rank, domain);
        }
        else
        {
            file.Header.Add(
                $"The inverse of the normal equations: {orders.Sum(order => (long)high.Length(order) * high.Length(order))} multiply-adds."
            );
        }

        string finish = cubature
            ? "Reconstruct(moments);"
            : string.Join(
                '\n',
                orders.Select(order =>
                    MatrixCode.Dense(
                        file,
                        high,
                        order,
                        folding.Inverse(order),
                        $"sums.Slice({high.Offset(order)})",
                        1,
                        "0"
                    )
                )
            );
        return $$"""
            const int stageLength = 8 * ({{Math.Min(
                lift.Vectors,
                (sensors.Count + 15) / 16 * 2
            )}} * SensorLength + 1), length = stageLength{{(cubature ? "" : " + MomentsLength")}};
            using var scratch = new Scratch(length, stackalloc double[length > StackLimit ? 0 : length]);
            Span<double> sums = {{(cubature ? "moments" : "scratch.Memory.Slice(stageLength)")}};
            sums.Clear();
            for (int first = 0; first < SensorCount; first += 8 * BlockVectors)
            {
                int count = Math.Min(8 * BlockVectors, SensorCount - first);
                ref Lanes columns = ref AsLanes(Columns.Values.Slice(first * Rank * Dim));
                LiftBlock(measurements.Slice(first * SensorLength), Weights.Values.Slice(first, count), 1.0, ref columns, (count + 15) / 16 * 2, Align(scratch.Memory), sums);
            }

            {{finish}}
            """;
    }

    private void AddSignatures(bool sphere)
    {
        file.Add(
            $$"""
            /// <summary>The number of sensors that are built in.</summary>
            public const int SensorCount = {{sensors.Count}};

            /// <summary>The length of one set of measurements.</summary>
            public const int MeasurementsLength = SensorCount * SensorLength;

            /// <summary>Fuses the built-in sensors' measurements. {{(
                sphere
                    ? "It takes the raw moments of a vector of unit length."
                    : "Raw moments give raw moments, and central ones give central ones."
            )}}</summary>
            /// <param name="measurements">Sensor after sensor, SensorLength moments each.</param>
            /// <param name="moments">Receives MomentsLength moments.</param>
            public static void Fuse(ReadOnlySpan<double> measurements, Span<double> moments)
            {
                Require(measurements.Length == MeasurementsLength, "The length must be MeasurementsLength.", nameof(measurements));
                Require(moments.Length == MomentsLength, "The length must be MomentsLength.", nameof(moments));
                Require(!MemoryExtensions.Overlaps(measurements, moments), "It must not overlap the measurements.", nameof(moments));
                FuseOne(measurements, moments);
            }

            /// <summary>Fuses many sets of measurements, one after another.</summary>
            public static void FuseBatch(ReadOnlySpan<double> measurements, Span<double> moments)
            {
                int sets = measurements.Length / MeasurementsLength;
                Require(measurements.Length % MeasurementsLength == 0, "The length must be a multiple of MeasurementsLength.", nameof(measurements));
                Require(moments.Length == (long)sets * MomentsLength, "The length must be MomentsLength for each set.", nameof(moments));
                Require(!MemoryExtensions.Overlaps(measurements, moments), "It must not overlap the measurements.", nameof(moments));
                for (int set = 0; set < sets; set++)
                    FuseOne(measurements.Slice(set * MeasurementsLength, MeasurementsLength), moments.Slice(set * MomentsLength, MomentsLength));
            }
            """
        );
        EmbedderCode.AddMethods(file, high);
    }
}
