namespace ZonalFusion.Symbolic;

/// <summary>What one line of a claims file says.</summary>
internal abstract record Statement;

/// <summary><c>let name = value</c>.</summary>
internal sealed record Definition(Expression.Name Name, Expression Value) : Statement;

/// <summary><c>id: left = right where …</c>, with its source as it was written after the id.</summary>
internal sealed record Claim(string Id, string Source, Expression Left, Expression Right, Conditions Where) : Statement;
