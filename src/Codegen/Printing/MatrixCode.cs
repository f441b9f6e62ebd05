using ZonalFusion.Numeric;
using static ZonalFusion.Codegen.SourceFile;

namespace ZonalFusion.Codegen;

/// <summary>The three ways to multiply by a constant matrix. Each returns the statements that do it.</summary>
internal static class MatrixCode
{
    private const int MethodOperations = 250,
        PanelVectors = 6;

    /// <summary>A term for each non-zero entry, in methods short enough for the JIT.</summary>
    public static string StraightLine(SourceFile file, PackedLayout high, List<(int Column, Scalar Value)>[] rows)
    {
        List<List<Output>> methods =
        [
            [],
        ];
        int size = 0;
        foreach (var (position, index) in Enumerable.Range(1, high.Order).SelectMany(high.Indices).Index())
        {
            if ((size += rows[position].Count) > MethodOperations && methods[^1].Count > 0)
                (methods, size) = ([.. methods, []], rows[position].Count);
            methods[^1].Add(GraphBuilder.Row(position, index, rows[position]));
        }

        OperationCount total = default;
        foreach (var (i, outputs) in methods.Index())
        {
            var schedule = Scheduler.Order(Simplifier.Simplify(outputs));
            total += schedule.Operations;
            file.Add(
                $$"""
                {{Hot}}
                private static void Combine{{i + 1}}(ReadOnlySpan<double> measurements, Span<double> moments)
                {
                    measurements = measurements.Slice(0, MeasurementsLength);
                    moments = moments.Slice(0, MomentsLength);
                    {{Indent(SchedulePrinter.Print(schedule, "double"), 1)}}
                }
                """
            );
        }

        file.Header.Add($"One folded matrix, in straight-line code: {total}.");
        return string.Join('\n', methods.Select((_, i) => $"Combine{i + 1}(measurements, moments);"));
    }

    /// <summary>Loops over the non-zero entries of one matrix, or of two in a row.</summary>
    public static string Sparse(SourceFile file, params List<(int Column, Scalar Value)>[][] factors)
    {
        file.Header.Add(
            $"{(factors.Length == 1 ? "One folded sparse matrix" : "A sparse lift and a sparse inverse")}: {factors.Sum(rows => rows.Sum(row => row.Count))} multiply-adds."
        );
        foreach (var (i, rows) in factors.Index())
        {
            file.AddTable(
                $"RowLengths{i + 1}",
                $"For each row of matrix {i + 1}, how many entries it has.",
                [.. rows.Select(row => row.Count)]
            );
            file.AddTable(
                $"Sources{i + 1}",
                "Their columns.",
                [.. rows.SelectMany(row => row.Select(entry => entry.Column))]
            );
            file.AddTable(
                $"Factors{i + 1}",
                "Their values.",
                [.. rows.SelectMany(row => row.Select(entry => entry.Value))]
            );
        }

        file.Add(
            $$"""
            {{Hot}}
            private static void Multiply(int[] rowLengths, int[] sources, ReadOnlySpan<double> factors, ReadOnlySpan<double> input, Span<double> output)
            {
                for (int row = 0, at = 0; row < rowLengths.Length; row++)
                {
                    double sum = 0.0;
                    for (int end = at + rowLengths[row]; at < end; at++)
                        sum = MultiplyAdd(factors[at], input[sources[at]], sum);
                    output[row] = sum;
                }
            }
            """
        );
        return factors.Length == 1
            ? "Multiply(RowLengths1, Sources1, Factors1.Values, measurements, moments);"
            : """
                using var scratch = new Scratch(MomentsLength, stackalloc double[MomentsLength > StackLimit ? 0 : MomentsLength]);
                Multiply(RowLengths1, Sources1, Factors1.Values, measurements, scratch.Memory);
                Multiply(RowLengths2, Sources2, Factors2.Values, scratch.Memory, moments);
                """;
    }

    /// <summary>
    /// One order's dense matrix in panels whose sums stay in registers. Its input is <paramref name="groups"/> runs of equal length,
    /// <paramref name="stride"/> apart. A last vector may spill into the next order, so the orders must be called from the first.
    /// </summary>
    public static string Dense(
        SourceFile file,
        PackedLayout high,
        int order,
        IReadOnlyList<SparseColumn> columns,
        string input,
        int groups,
        string stride
    )
    {
        int rows = high.Length(order),
            vectors = (rows + 7) / 8,
            panels = (vectors + PanelVectors - 1) / PanelVectors,
            width = (vectors + panels - 1) / panels;
        int run = columns.Count / groups,
            last = vectors - ((panels - 1) * width);
        var table = new Scalar[8 * vectors * columns.Count];
        foreach (var (c, column) in columns.Index())
        {
            foreach (var (row, value) in column.Rows.Zip(column.Values))
            {
                var (panel, place) = Math.DivRem(row, 8 * width);
                table[(8 * ((panel * width * columns.Count) + (c * (panel == panels - 1 ? last : width)))) + place] =
                    value;
            }
        }

        file.AddTable(
            $"Matrix{order}",
            $"Order {order}: {rows} rows in {panels} panel(s), and in a panel column after column.",
            table
        );
        string Panel(int count)
        {
            // A narrow panel takes turns between two sets of sums, since one would wait for its own last result.
            bool unrolled = run * count <= 48;
            int sets = unrolled && run > 1 && count <= 3 ? 2 : 1;
            string Sum(int set, int v) => $"{"ab"[set]}{v}";
            string Column(string at, int step) =>
                $"x = new Lanes(At(ref group, {at}));\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, count)
                        .Select(v =>
                            $"{Sum(step % sets, v)} = MultiplyAdd(x, At(ref entries, {(step * count) + v}), {Sum(step % sets, v)});"
                        )
                );
            return $$"""
                Lanes x, {{string.Join(", ", Enumerable.Range(0, sets * count).Select(i => Sum(i / count, i % count) + " = default"))}};
                for (int g = 0; g < {{groups}}; g++)
                {
                    ref double group = ref At(ref MemoryMarshal.GetReference(input), g * {{stride}});
                    {{Indent(unrolled
                        ? string.Join('\n', Enumerable.Range(0, run).Select(c => Column($"{c}", c))) + $"\nentries = ref At(ref entries, {run * count});"
                        : $"for (int c = 0; c < {run}; c++, entries = ref At(ref entries, {count}))\n{{\n    {Indent(Column("c", 0), 1)}\n}}", 1)}}
                }

                {{string.Join('\n', Enumerable.Range(0, count).Select(v => $"Store({Sum(0, v)}{(sets > 1 ? " + " + Sum(1, v) : "")}, moments.Slice({8 * v}));"))}}
                """;
        }

        string full =
            panels == 1
                ? ""
                : $"for (int panel = 0; panel < {panels - 1}; panel++, moments = moments.Slice({8 * width}))\n{{\n    {Indent(Panel(width), 1)}\n}}\n\n";
        file.Add(
            $$"""
            {{Hot}}
            private static void Multiply{{order}}(ReadOnlySpan<double> input, Span<double> moments)
            {
                ref Lanes entries = ref AsLanes(Matrix{{order}}.Values);
                {{Indent(full + (panels == 1 ? Panel(last) : $"{{\n    {Indent(Panel(last), 1)}\n}}"), 1)}}
            }
            """
        );
        if (order == high.Order)
            file.Add(Store);
        return $"Multiply{order}({input}, moments.Slice({high.Offset(order)}));";
    }

    private static string Store =>
        $$"""
            // Stores as many lanes as there is room for.
            {{Inline}}
            private static void Store(Lanes value, Span<double> target)
            {
                if (target.Length >= 8)
                    AsLanes(target) = value;
                else
                    StoreSome(value, target);
            }

            private static void StoreSome(Lanes value, Span<double> target)
            {
                for (int lane = 0; lane < target.Length; lane++)
                    target[lane] = At(ref Unsafe.As<Lanes, double>(ref value), lane);
            }
            """;
}
