namespace ZonalFusion.Codegen;

/// <summary>Prints a schedule as statements, a term to a line, with each constant's fraction beside it.</summary>
internal sealed class SchedulePrinter(string type)
{
    /// <summary>Up to this many nested multiply-adds can still be read on one line.</summary>
    private const int MostProductsOnOneLine = 3;

    /// <summary>The variable in which every output of several lines is summed up.</summary>
    private const string RunningSum = "sum";

    private readonly Dictionary<Node, string> variables = [];
    private readonly List<string> lines = [];
    private int unnamedVariables;
    private bool runningSumIsDeclared;

    /// <summary>The statements, with variables of the given C# type.</summary>
    public static string Print(Schedule schedule, string type)
    {
        var printer = new SchedulePrinter(type);
        foreach (var (value, output) in schedule.Steps)
        {
            if (output is null)
                printer.DefineVariable(value);
            else
                printer.Store(output);
        }

        return string.Join('\n', printer.lines).Trim('\n');
    }

    private static bool FitsOnOneLine(Sum sum)
    {
        if (sum.IsPlain || sum.Terms.Count == 1)
            return true;
        return sum.Terms.Count <= MostProductsOnOneLine && sum.Terms.All(term => term.Value is Product);
    }

    private static string MultiplyAdd(string left, string right, string? rest) =>
        rest is null ? $"{left} * {right}" : $"MultiplyAdd({left}, {right}, {rest})";

    private static string AddOrSubtract(string operand, bool subtract, string? rest)
    {
        if (rest is null)
            return subtract ? "-" + operand : operand;
        return subtract ? $"{rest} - {operand}" : $"{rest} + {operand}";
    }

    private void DefineVariable(Node value)
    {
        string name = value.Name ?? NewVariableName();
        string declaration = $"{type} {name}";
        if (value is Sum sum && !FitsOnOneLine(sum))
            AssignTermByTerm(sum, firstTarget: declaration, running: name, lastTarget: name);
        else
            AssignOnOneLine(declaration, value, comment: null);
        variables[value] = name;
    }

    private string NewVariableName()
    {
        unnamedVariables++;
        return $"shared{unnamedVariables}";
    }

    private void Store(Output output)
    {
        if (variables.TryGetValue(output.Value, out string? variable))
            AddLine($"{output.Target} = {variable};", output.Comment);
        else if (output.Value is Sum sum && !FitsOnOneLine(sum))
            StoreTermByTerm(output, sum);
        else
            AssignOnOneLine(output.Target, output.Value, output.Comment);
    }

    /// <summary>An output with a comment becomes a paragraph under it.</summary>
    private void StoreTermByTerm(Output output, Sum sum)
    {
        if (output.Comment is not null)
            lines.AddRange(["", "// " + output.Comment]);

        string firstTarget = runningSumIsDeclared ? RunningSum : $"{type} {RunningSum}";
        runningSumIsDeclared = true;
        AssignTermByTerm(sum, firstTarget, RunningSum, lastTarget: output.Target);

        if (output.Comment is not null)
            lines.Add("");
    }

    private void AssignOnOneLine(string target, Node value, string? comment)
    {
        string expression = Expression(value);
        string? fraction = value is Sum { Terms: [var first, ..] } ? first.Coefficient.FractionText : null;
        AddLine($"{target} = {expression};", comment, fraction);
    }

    private void AssignTermByTerm(Sum sum, string firstTarget, string running, string lastTarget)
    {
        AssignTerm(firstTarget, sum.Terms[0], rest: null);
        for (int i = 1; i < sum.Terms.Count - 1; i++)
            AssignTerm(running, sum.Terms[i], running);
        AssignTerm(lastTarget, sum.Terms[^1], running);
    }

    private void AssignTerm(string target, Term term, string? rest)
    {
        string expression = PlusTerm(rest, term);
        AddLine($"{target} = {expression};", term.Coefficient.FractionText);
    }

    private void AddLine(string code, params string?[] remarks)
    {
        string comment = string.Join(", ", remarks.OfType<string>());
        lines.Add(comment.Length == 0 ? code : $"{code} // {comment}");
    }

    /// <summary>rest + term as one operation, or the term alone if there is no rest.</summary>
    private string PlusTerm(string? rest, Term term)
    {
        var (coefficient, value) = term;
        if (value == Input.Unit && rest is null)
            return coefficient.Literal();
        if (value == Input.Unit)
            return AddOrSubtract(coefficient.Magnitude.Literal(), coefficient.IsNegative, rest);

        if (term.IsScaled)
        {
            // An argument of MultiplyAdd needs no brackets.
            string factor = rest is null ? Operand(value) : Expression(value);
            return MultiplyAdd(coefficient.Literal(), factor, rest);
        }

        if (value is Product product && !variables.ContainsKey(product) && !coefficient.IsNegative)
            return MultiplyAdd(Operand(product.Left), Operand(product.Right), rest);
        return AddOrSubtract(Operand(value), coefficient.IsNegative, rest);
    }

    /// <summary>An expression that may stand beside an operator, so a sum that is written out has brackets.</summary>
    private string Operand(Node node)
    {
        string expression = Expression(node);
        bool needsBrackets = node is Sum { Terms.Count: > 0 } && !variables.ContainsKey(node);
        return needsBrackets ? $"({expression})" : expression;
    }

    private string Expression(Node node)
    {
        if (variables.TryGetValue(node, out string? variable))
            return variable;
        if (node is Input input)
            return input.Source;
        if (node is Product product)
            return Operand(product.Left) + " * " + Operand(product.Right);

        string? text = null;
        foreach (var term in ((Sum)node).Terms)
            text = PlusTerm(text, term);
        return text ?? "0.0";
    }
}
