namespace ZonalFusion.Symbolic;

/// <summary>The statements of a claims file, with all names checked before anything is computed.</summary>
internal sealed class ClaimFile
{
    /// <summary>
    /// Evaluation recurses through definitions too. This depth admits all that one line can hold, where each bracket
    /// may add a call, a sum, a product, a sign and a power.
    /// </summary>
    private const int DeepestTree = 5 * SymbolicLimits.ClaimNesting;

    private static readonly Shape Leaf = new(Depth: 0, CallsEngine: false);

    private readonly Dictionary<string, Shape> names = new() { ["k"] = Leaf, ["d"] = Leaf };

    public ClaimFile(List<Statement> statements)
    {
        foreach (var statement in statements)
        {
            if (statement is Definition definition)
                Define(definition.Name, definition.Value);
            else
                Add((Claim)statement);
        }

        if (Claims.Count == 0)
            throw new Place(Line: 1, Column: 1).Error("there is no claim; write one as 'A(1) = d/k'");
    }

    public Dictionary<string, Expression> Definitions { get; } = [];

    /// <summary>The claims. Where only one side calls the engine, it is the left one.</summary>
    public List<Claim> Claims { get; } = [];

    private void Define(Expression.Name name, Expression value)
    {
        bool isKeyword = name.Text is "let" or "where";
        if (isKeyword || !names.TryAdd(name.Text, Inspect(value)))
            throw name.Place.Error($"'{name.Text}' is already defined");
        Definitions[name.Text] = value;
    }

    private void Add(Claim claim)
    {
        var left = Inspect(claim.Left);
        var right = Inspect(claim.Right);
        if (right.CallsEngine && !left.CallsEngine)
            Claims.Add(claim with { Left = claim.Right, Right = claim.Left });
        else
            Claims.Add(claim);
    }

    private Shape Inspect(Expression expression)
    {
        var below = expression switch
        {
            Expression.Name name => ShapeOf(name),
            Expression.Call call => InspectArguments(call),
            Expression.Chain chain => InspectOperands(chain),
            _ => Leaf,
        };
        if (below.Depth >= DeepestTree)
            throw expression.Place.Error("definitions are nested too deeply");
        return below with { Depth = below.Depth + 1 };
    }

    private Shape ShapeOf(Expression.Name name)
    {
        if (names.TryGetValue(name.Text, out var shape))
            return shape;
        if (ClaimFunctions.Exists(name.Text))
            throw name.Place.Error($"{name.Text} is a function and needs its arguments in brackets");
        throw name.Place.Error(
            $"unknown name '{name.Text}'; use k and d, write every product with '*', "
                + $"or define it above with 'let {name.Text} = ...'"
        );
    }

    private Shape InspectArguments(Expression.Call call)
    {
        if (!ClaimFunctions.Exists(call.Function))
        {
            throw call.Place.Error(
                $"unknown function '{call.Function}'; there are {ClaimFunctions.Signatures}, and a product needs '*'"
            );
        }

        var shape = Leaf with { CallsEngine = true };
        foreach (var argument in call.Arguments)
            shape = shape.Beside(Inspect(argument));
        return shape;
    }

    private Shape InspectOperands(Expression.Chain chain)
    {
        var shape = Inspect(chain.First);
        foreach (var operation in chain.Rest)
            shape = shape.Beside(Inspect(operation.Operand));
        return shape;
    }

    /// <summary>What is known of a tree once its names are replaced by their definitions.</summary>
    private sealed record Shape(int Depth, bool CallsEngine)
    {
        public Shape Beside(Shape other) => new(Math.Max(Depth, other.Depth), CallsEngine || other.CallsEngine);
    }
}
