using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>The closed formula in loops, for any one order. See "Fusion" in docs/derivations.md.</summary>
internal static class FormulaLoopCode
{
    // On the sphere the S_i are the lifted sums of the lower orders, and that of order 0 is 1.
    private const string CopyLowerOrders = """
        moments.Slice(0, length - 1).CopyTo(lower);
        lower[length - 1] = 1.0;
        """;

    private const string TakeTraces = """
        lower.Clear();
        for (int s = order; s >= 2; s -= 2)
            VisitPairs(s, s == order ? moments : lower, lower, takeTrace: true);
        """;

    // It finds positions as IndexOf does, and corrects the other entries' share as the pair moves past them.
    private const string VisitPairs = $$"""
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
        """;

    public static void AddTo(SourceFile file, Domain domain)
    {
        file.AddMembers(Reconstruct(domain == Domain.Sphere ? CopyLowerOrders : TakeTraces));
        file.AddMembers(VisitPairs);
    }

    /// <summary>Horner's scheme visits each pair once, and the traces do so again.</summary>
    public static OperationCount Operations(PackedLayout layout, int order, Domain domain)
    {
        long pairs = 0;
        for (int lower = order - 2; lower >= 0; lower -= 2)
            pairs += (long)layout.Length(lower) * layout.Dim;

        long additions = domain == Domain.Sphere ? 0 : pairs;
        return new(MultiplyAdds: pairs, Multiplications: layout.Length(order), additions);
    }

    private static string Reconstruct(string fillLower) =>
        $$"""
            {{Hot}}
            private static void Reconstruct(int order, ReadOnlySpan<double> coefficients, Span<double> moments)
            {
                // The scratch holds the lower orders where the moments do, and order 0 after them.
                int length = OrderStarts[order - 1 > 0 ? order - 1 : 0] + 1;
                using var scratch = new Scratch(length, stackalloc double[length > StackLimit ? 0 : length]);
                Span<double> lower = scratch.Memory;
                {{Indent(fillLower)}}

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
            """;
}
