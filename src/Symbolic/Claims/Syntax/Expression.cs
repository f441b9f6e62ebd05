using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>A node of the syntax tree of a formula, with the place where it starts.</summary>
internal abstract record Expression(Place Place)
{
    public sealed record Number(Place Place, Rational Value) : Expression(Place);

    /// <summary>k, d, or a name from a definition.</summary>
    public sealed record Name(Place Place, string Text) : Expression(Place);

    /// <summary>A call of one of the <see cref="ClaimFunctions"/>.</summary>
    public sealed record Call(Place Place, string Function, IReadOnlyList<Expression> Arguments) : Expression(Place);

    /// <summary>Operations of one precedence, from left to right. A list, so that a long sum is no deep tree.</summary>
    public sealed record Chain(Expression First, IReadOnlyList<Operation> Rest) : Expression(First.Place);

    /// <summary>A link of a chain: one of + - * / ^ with its place, and what stands to the right of it.</summary>
    public sealed record Operation(Place Place, char Operator, Expression Operand);
}
