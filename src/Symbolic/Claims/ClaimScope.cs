namespace ZonalFusion.Symbolic;

/// <summary>Checks the names of a claims file from top to bottom, before anything is computed.</summary>
internal sealed class ClaimScope
{
    private const int DeepestTree = 5 * SymbolicLimits.ClaimNesting;
    private readonly Dictionary<string, (int Depth, bool CallsEngine)> known = new()
    {
        ["k"] = (0, false),
        ["d"] = (0, false),
    };

    public Dictionary<string, Expression> Definitions { get; } = [];

    /// <summary>Returns the statement, a claim with the engine's side on the left.</summary>
    public Statement Declare(Statement statement)
    {
        if (statement is Claim claim)
        {
            bool left = Inspect(claim.Left).CallsEngine,
                right = Inspect(claim.Right).CallsEngine;
            return right && !left ? claim with { Left = claim.Right, Right = claim.Left } : claim;
        }

        var (name, value) = (Definition)statement;
        if (name.Text is "let" or "where" || !known.TryAdd(name.Text, Inspect(value)))
            throw name.Place.Error($"'{name.Text}' is already defined");
        Definitions[name.Text] = value;
        return statement;
    }

    private (int Depth, bool CallsEngine) Inspect(Expression expression)
    {
        (int Depth, bool CallsEngine)[] parts = expression switch
        {
            Name name when known.TryGetValue(name.Text, out var facts) => [facts],
            Name name => throw name.Place.Error(
                ClaimFunctions.Exists(name.Text)
                    ? $"{name.Text} is a function and needs its arguments in brackets"
                    : $"unknown name '{name.Text}'; use k and d, write every product with '*', or define it above with 'let {name.Text} = ...'"
            ),
            Call call when !ClaimFunctions.Exists(call.Function) => throw call.Place.Error(
                ClaimFunctions.Unknown(call.Function)
            ),
            Call call => [(0, true), .. call.Arguments.Select(Inspect)],
            Chain chain => [Inspect(chain.First), .. chain.Rest.Select(operation => Inspect(operation.Operand))],
            _ => [(0, false)],
        };
        int depth = parts.Max(part => part.Depth) + 1;
        return depth <= DeepestTree
            ? (depth, parts.Any(part => part.CallsEngine))
            : throw expression.Place.Error("definitions are nested too deeply");
    }
}
