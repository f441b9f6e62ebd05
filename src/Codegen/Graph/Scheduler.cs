namespace ZonalFusion.Codegen;

/// <summary>
/// Decides which nodes of a graph get a variable, and places each just before its first use to keep few of them alive.
/// </summary>
internal sealed class Scheduler
{
    private readonly Dictionary<Node, int> uses = [];
    private readonly List<Step> steps = [];

    // The unit is printed as a literal, so it never needs a step.
    private readonly HashSet<Node> placed = [Input.Unit];

    /// <summary>
    /// With <paramref name="inPlace"/> the outputs may overwrite the inputs, so those are read first.
    /// </summary>
    public static Schedule Order(IReadOnlyList<Output> outputs, bool inPlace = false)
    {
        var scheduler = new Scheduler();
        foreach (var output in outputs)
            scheduler.CountUse(output.Value);
        if (inPlace)
            scheduler.ReadAllInputs();
        foreach (var output in outputs)
            scheduler.Store(output);
        return new(scheduler.steps, scheduler.CountOperations());
    }

    private void CountUse(Node node)
    {
        int earlierUses = uses.GetValueOrDefault(node);
        uses[node] = earlierUses + 1;
        if (earlierUses > 0)
            return;

        foreach (var operand in node.Operands)
            CountUse(operand);
    }

    private void ReadAllInputs()
    {
        // Shorter names come first, and with them the lower orders.
        var inputs = uses
            .Keys.OfType<Input>()
            .OrderBy(input => input.Name?.Length ?? 0)
            .ThenBy(input => input.Name, StringComparer.Ordinal);
        foreach (var input in inputs)
        {
            if (placed.Add(input))
                steps.Add(new(input));
        }
    }

    private void Store(Output output)
    {
        Place(output.Value, isOutput: true);
        steps.Add(new(output.Value, output));
    }

    /// <summary>Defines the variables that a node needs, and its own if it gets one.</summary>
    private void Place(Node node, bool isOutput)
    {
        if (!placed.Add(node))
            return;

        foreach (var operand in node.Operands)
            Place(operand, isOutput: false);
        if (NeedsVariable(node, isOutput))
            steps.Add(new(node));
    }

    private bool NeedsVariable(Node node, bool isOutput)
    {
        if (uses[node] > 1)
            return true;
        if (isOutput || node is not Sum sum)
            return false;

        // A name tells the reader what the sum is, and a sum with multiplications may take several statements.
        return sum.Name is not null || !sum.IsPlain;
    }

    private OperationCount CountOperations()
    {
        OperationCount total = default;
        foreach (var (node, useCount) in uses)
        {
            if (node is Sum sum)
                total += CountOperations(sum);
            else if (node is Product && useCount > 1)
                total += new OperationCount(Multiplications: 1);
        }

        return total;
    }

    /// <summary>Each term but the first is added to those before it, by a multiply-add if it multiplies.</summary>
    private OperationCount CountOperations(Sum sum)
    {
        if (sum.Terms.Count == 0)
            return default;

        int laterTerms = sum.Terms.Count - 1;
        int multiplyAdds = sum.Terms.Skip(1).Count(Multiplies);
        int multiplications = Multiplies(sum.Terms[0]) ? 1 : 0;
        return new(multiplyAdds, multiplications, Additions: laterTerms - multiplyAdds);
    }

    /// <summary>A product that only one sum uses has no variable, and is counted with that sum.</summary>
    private bool Multiplies(Term term)
    {
        bool scalesValue = term.IsScaled && term.Value != Input.Unit;
        bool holdsProduct = term.Value is Product && uses[term.Value] == 1;
        return scalesValue || holdsProduct;
    }
}
