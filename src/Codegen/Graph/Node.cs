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

    /// <summary>The C# expression that reads it.</summary>
    public string Source => source;
}

/// <summary>The product of two values, neither of which is known before the kernel runs.</summary>
internal sealed class Product(Node left, Node right) : Node
{
    public Node Left => left;

    public Node Right => right;

    public override IEnumerable<Node> Operands => [left, right];
}

/// <summary>A linear combination with constant coefficients; zero if it has no terms.</summary>
internal sealed class Sum(IReadOnlyList<Term> terms) : Node
{
    public IReadOnlyList<Term> Terms => terms;

    /// <summary>Whether it only adds and subtracts, and so fits into another expression.</summary>
    public bool IsPlain => terms.All(term => !term.IsScaled && term.Value is not Product);

    public override IEnumerable<Node> Operands => terms.Select(term => term.Value);
}

/// <summary>One term of a <see cref="Sum"/>.</summary>
internal sealed record Term(Scalar Coefficient, Node Value)
{
    /// <summary>Whether the coefficient is anything but exactly 1 or −1.</summary>
    public bool IsScaled => Coefficient.Magnitude != Scalar.One;
}
