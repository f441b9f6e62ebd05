using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Codegen.SourceFile;

namespace ZonalFusion.Codegen;

/// <summary>The method Reconstruct, which turns the lifted sums into the moments: straight-line for small tensors, and loops for the others.</summary>
internal static class FormulaCode
{
    private const int LongestStraightLine = 130;

    public static void Add(SourceFile file, PackedLayout layout, int rank, Domain domain)
    {
        int[] orders = [.. Enumerable.Range(1, layout.Order).Reverse()];
        var coefficients = orders.ToDictionary(
            order => order,
            order => GraphBuilder.Coefficients(order, rank, layout.Dim, domain)
        );
        bool IsSmall(int order) => layout.Length(order) <= LongestStraightLine && order <= 12;
        int[] large = [.. orders.Where(order => !IsSmall(order))];
        file.Add(
            $$"""
            // M = sum over i of c_i Sym(delta^i x S_i), where S_i is {{(
                domain == Domain.Sphere ? "the lifted sum of order t - 2i" : "the i-fold trace of the lifted sum"
            )}}.
            private static void Reconstruct(Span<double> moments)
            {
                {{Indent(
                string.Join(
                    '\n',
                    orders.Select(order =>
                        IsSmall(order) ? $"Reconstruct{order}(moments);" : $"Reconstruct({order}, Coefficients{order}.Values, moments);"
                    )
                ),
                1
            )}}
            }
            """
        );

        OperationCount straight = default;
        foreach (int order in orders.Where(IsSmall).Reverse())
        {
            var schedule = Scheduler.Order(
                Simplifier.Simplify(GraphBuilder.Formula(layout, order, coefficients[order], domain)),
                inPlace: true
            );
            straight += schedule.Operations;
            file.Add(
                $$"""
                // Order {{order}}: {{string.Join(
                    ", ",
                    coefficients[order].Select((c, i) => $"c_{i} = {c.Comment ?? c.Literal().Replace(".0", "", StringComparison.Ordinal)}")
                )}}.
                private static void Reconstruct{{order}}(Span<double> moments)
                {
                    moments = moments.Slice(0, MomentsLength);
                    {{Indent(SchedulePrinter.Print(schedule, "double"), 1)}}
                }
                """
            );
        }

        if (straight.Total > 0)
            file.Header.Add($"The formula in straight-line code: {straight}.");
        if (large.Length == 0)
            return;
        long steps = large.Sum(order =>
            Enumerable.Range(1, order / 2).Sum(i => (long)layout.Length(order - (2 * i)) * layout.Dim)
        );
        file.Header.Add(
            $"The formula in loops: {steps} multiply-adds, {large.Sum(order => (long)layout.Length(order))} multiplications, {(domain == Domain.Sphere ? 0 : steps)} additions."
        );
        AddLoops(file, domain);
        foreach (int order in large)
            file.AddTable($"Coefficients{order}", $"The c_i of order {order}.", coefficients[order]);
    }

    private static void AddLoops(SourceFile file, Domain domain) =>
        file.Add(
            $$"""
        {{Hot}}
        private static void Reconstruct(int order, ReadOnlySpan<double> coefficients, Span<double> moments)
        {
            // The scratch holds the lower orders where the moments do, and order 0 after them.
            int length = OrderStarts[order - 1 > 0 ? order - 1 : 0] + 1;
            using var scratch = new Scratch(length, stackalloc double[length > StackLimit ? 0 : length]);
            Span<double> lower = scratch.Memory;
            {{Indent(domain == Domain.Sphere ? """
                moments.Slice(0, length - 1).CopyTo(lower);
                lower[length - 1] = 1.0;
                """ : """
                lower.Clear();
                for (int s = order; s >= 2; s -= 2)
                    VisitPairs(s, s == order ? moments : lower, lower, takeTrace: true);
                """, 1)}}

            // Horner's scheme in delta.
            for (int s = order % 2; s <= order; s += 2)
            {
                Span<double> tensor = s == order ? moments : lower;
                for (int at = s == 0 ? length - 1 : OrderStarts[s]; at < (s == 0 ? length : OrderStarts[s + 1]); at++)
                    tensor[at] *= coefficients[(order - s) / 2];
                if (s >= 2)
                    VisitPairs(s, tensor, lower, takeTrace: false);
            }
        }

        // Visits each index of order s - 2 with each pair (c, c) added, either to sum up the trace or to add Sym(delta x lower).
        {{Hot}}
        private static void VisitPairs(int s, Span<double> tensor, Span<double> lower, bool takeTrace)
        {
            Span<int> index = stackalloc int[Order];
            ReadOnlySpan<int> later = Later;
            int length = s - 2;
            for (int at = length == 0 ? lower.Length - 1 : OrderStarts[length], last = 0; last >= 0; at++)
            {
                int others = OrderStarts[s + 1] - 1;
                for (int p = 0; p < length; p++)
                    others -= later[(length - p - 1) * Dim + index[p]];
                for (int c = 0, p = 0; c < Dim; c++)
                {
                    int count = 2;
                    for (; p < length && index[p] == c; p++, count++)
                        others += later[(length - p - 1) * Dim + c] - later[(s - p - 1) * Dim + c];
                    int position = others - later[(s - p - 1) * Dim + c] - later[(s - p - 2) * Dim + c];
                    if (takeTrace)
                        lower[at] += tensor[position];
                    else
                        tensor[position] = MultiplyAdd((double)(count * (count - 1)) / (s * (s - 1)), lower[at], tensor[position]);
                }

                last = length - 1;
                while (last >= 0 && index[last] == Dim - 1)
                    last--;
                if (last >= 0)
                    index.Slice(last, length - last).Fill(index[last] + 1);
            }
        }
        """
        );
}
