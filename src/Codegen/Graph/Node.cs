namespace ZonalFusion.Codegen;

/// <summary>A value in an expression graph. Nodes are equal only if they are the same object.</summary>
internal abstract class Node
{
    /// <summary>What to call it, should it get a variable.</summary>
    public string? Name { get; init; }

    public virtual IEnumerable<Node> Operands => [];
}

/// <summary>A value that the surrounding code supplies, such as <c>measurements[3]</c>.</summary>
internal sealed class Input(string source) : Node
{
    /// <summary>The number 1, whose multiples are the constants.</summary>
    public static Input Unit { get; } = new("1.0");

    public string Source => source;
}

internal sealed class Product(Node left, Node right) : Node
{
    public Node Left => left;

    public Node Right => right;

    public override IEnumerable<Node> Operands => [left, right];
}

/// <summary>A linear combination with constant coefficients; zero if it has no terms.</summary>
internal sealed class Sum(IEnumerable<(Scalar Coefficient, Node Value)> terms) : Node
{
    public IReadOnlyList<(Scalar Coefficient, Node Value)> Terms { get; } = [.. terms];

    public override IEnumerable<Node> Operands => Terms.Select(term => term.Value);
}

/// <summary>A value that is stored, with a line that says what it is.</summary>
internal sealed record Output(string Target, Node Value, string? Comment = null);
