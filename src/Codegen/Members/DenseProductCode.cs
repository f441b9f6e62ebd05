using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>Vector code that multiplies each order of an input by a constant matrix, to give the moments.</summary>
/// <param name="shape">The order, rank and dimension.</param>
/// <param name="input">What is multiplied.</param>
/// <param name="matrices">For the orders 1 to t, the columns of the matrix, group after group.</param>
internal sealed class DenseProductCode(KernelShape shape, DenseInput input, SparseVector[][] matrices)
{
    private const string Store = $$"""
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

    public long MultiplyAdds => shape.Orders.Sum(order => (long)shape.Fused.Length(order) * matrices[order - 1].Length);

    /// <summary>Adds the methods and their tables, and returns the statements that call them.</summary>
    public string AddTo(SourceFile file)
    {
        // An order's last vector may spill into the next order, so they must be called from the lowest up.
        List<string> calls = [];
        foreach (int order in shape.Orders)
        {
            AddOrder(file, order);
            int source = input.Layout.Offset(order);
            int target = shape.Fused.Offset(order);
            calls.Add($"Multiply{order}({input.Name}.Slice({source}), moments.Slice({target}));");
        }

        file.AddMembers(Store);
        return Lines(calls);
    }

    private static string Method(int order, string statements) =>
        $$"""
            {{Hot}}
            private static void Multiply{{order}}(ReadOnlySpan<double> input, Span<double> moments)
            {
                ref Lanes entries = ref AsLanes(Matrix{{order}}.Values);
                {{Indent(statements)}}
            }
            """;

    private void AddOrder(SourceFile file, int order)
    {
        int rows = shape.Fused.Length(order);
        var panels = new PanelLayout(rows);
        string comment = $"Order {order}: {rows} rows in {panels.Count} panel(s), and in a panel column after column.";
        file.AddTable($"Matrix{order}", comment, panels.Arrange(matrices[order - 1]));
        file.AddMembers(Method(order, MultiplyPanels(order, panels)));
    }

    private string MultiplyPanels(int order, PanelLayout panels)
    {
        string lastPanel = new PanelCode(input, order, panels.LastPanelVectors).Statements();
        if (panels.Count == 1)
            return lastPanel;

        // The last panel has the same variables as the loop, so it needs a block of its own.
        int fullPanels = panels.Count - 1;
        string fullPanel = new PanelCode(input, order, panels.PanelVectors).Statements();
        return Lines(
            $"for (int panel = 0; panel < {fullPanels}; panel++, moments = moments.Slice({panels.PanelRows}))",
            Block(fullPanel),
            "",
            Block(lastPanel)
        );
    }
}
