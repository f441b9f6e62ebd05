namespace ZonalFusion.Codegen;

/// <summary>How many operations a piece of code has.</summary>
internal readonly record struct OperationCount(long MultiplyAdds, long Multiplications, long Additions)
{
    public long Total => MultiplyAdds + Multiplications + Additions;

    public static OperationCount operator +(OperationCount a, OperationCount b) =>
        new(a.MultiplyAdds + b.MultiplyAdds, a.Multiplications + b.Multiplications, a.Additions + b.Additions);

    public override string ToString() =>
        $"{MultiplyAdds} multiply-adds, {Multiplications} multiplications, {Additions} additions";
}

/// <summary>Steps in order. A step without an output defines a variable, which later steps use by name.</summary>
internal sealed record Schedule(IReadOnlyList<(Node Value, Output? Output)> Steps, OperationCount Operations);

/// <summary>The third pass: decides which nodes get a variable, and places each just before its first use to keep few of them alive.</summary>
internal static class Scheduler
{
    /// <summary>With <paramref name="inPlace"/> the outputs may overwrite the inputs, so all of those are read first.</summary>
    public static Schedule Order(IReadOnlyList<Output> outputs, bool inPlace = false)
    {
        var uses = new OrderedDictionary<Node, int>();
        void Count(Node node)
        {
            if ((uses[node] = uses.GetValueOrDefault(node) + 1) == 1)
                node.Operands.ToList().ForEach(Count);
        }

        outputs.ToList().ForEach(output => Count(output.Value));
        List<(Node, Output?)> steps = [];
        HashSet<Node> placed = [Input.Unit];
        void Place(Node node, bool isOutput)
        {
            if (!placed.Add(node))
                return;
            foreach (var operand in node.Operands)
                Place(operand, false);
            if (
                uses[node] > 1
                || (node is Input ? inPlace : !isOutput && node is Sum sum && (sum.Name is not null || !IsPlain(sum)))
            )
            {
                steps.Add((node, null));
            }
        }

        foreach (
            var input in uses
                .Keys.OfType<Input>()
                .Where(_ => inPlace)
                .OrderBy(input => (input.Name?.Length, input.Name), Comparer<(int?, string?)>.Create(ByName))
        )
        {
            Place(input, false);
        }

        foreach (var output in outputs)
        {
            Place(output.Value, true);
            steps.Add((output.Value, output));
        }

        return new(
            steps,
            uses.Keys.Aggregate(default(OperationCount), (total, node) => total + Operations(node, uses))
        );
    }

    /// <summary>A sum of additions and subtractions alone, which fits into another expression.</summary>
    public static bool IsPlain(Sum sum) =>
        sum.Terms.All(term => term.Coefficient.Size == Scalar.One && term.Value is not Product);

    private static int ByName((int? Length, string? Name) a, (int? Length, string? Name) b) =>
        a.Length != b.Length ? Nullable.Compare(a.Length, b.Length) : string.CompareOrdinal(a.Name, b.Name);

    // A product that only one sum uses is counted with that sum, where it becomes a multiply-add.
    private static OperationCount Operations(Node node, OrderedDictionary<Node, int> uses) =>
        node switch
        {
            Product when uses[node] > 1 => new(0, 1, 0),
            Sum sum => sum
                .Terms.Select(
                    (term, i) =>
                        (term.Coefficient.Size != Scalar.One && term.Value != Input.Unit)
                        || (term.Value is Product && uses[term.Value] == 1)
                            ? new OperationCount(i > 0 ? 1 : 0, i > 0 ? 0 : 1, 0)
                            : new OperationCount(0, 0, i > 0 ? 1 : 0)
                )
                .Aggregate(default(OperationCount), (total, one) => total + one),
            _ => default,
        };
}
