using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>A line and a column, both from 1.</summary>
internal readonly record struct Place(int Line, int Column)
{
    public InputException Error(string cause) => new($"line {Line}, column {Column}: {cause}");
}

internal abstract record Expression(Place Place);

internal sealed record Number(Place Place, Rational Value) : Expression(Place);

internal sealed record Name(Place Place, string Text) : Expression(Place);

internal sealed record Call(Place Place, string Function, IReadOnlyList<Expression> Arguments) : Expression(Place);

/// <summary>Operations of one precedence, from left to right. A list, so that a long sum is no deep tree.</summary>
internal sealed record Chain(Expression First, IReadOnlyList<Operation> Rest) : Expression(First.Place);

internal sealed record Operation(Place Place, char Operator, Expression Operand);

internal abstract record Statement;

internal sealed record Definition(Name Name, Expression Value) : Statement;

internal sealed record Claim(string Id, string Source, Expression Left, Expression Right, int? Rank, int? Dim)
    : Statement;
