namespace ZonalFusion.Codegen;

/// <summary>The last pass: prints a schedule as statements, a term to a line, with each constant's fraction beside it.</summary>
internal sealed class SchedulePrinter(string type)
{
    private readonly Dictionary<Node, string> variables = [];
    private readonly List<string> lines = [];
    private int unnamed;
    private bool hasSum;

    public static string Print(Schedule schedule, string type)
    {
        var printer = new SchedulePrinter(type);
        foreach (var (value, output) in schedule.Steps)
            printer.Step(value, output);
        return string.Join('\n', printer.lines).Trim('\n');
    }

    private void Step(Node value, Output? output)
    {
        string target = output?.Target ?? value.Name ?? $"shared{++unnamed}",
            declared = output is null ? $"{type} {target}" : target;
        if (variables.ContainsKey(value) || value is not Sum { Terms.Count: > 0 } sum || Scheduler.IsPlain(sum))
        {
            Line($"{declared} = {Expression(value, bracket: false)};", output?.Comment);
        }
        else if (sum.Terms.Count == 1 || sum.Terms.All(term => term.Value is Product) && sum.Terms.Count <= 3)
        {
            Line(
                $"{declared} = {sum.Terms.Aggregate((string?)null, (rest, term) => Term(term.Coefficient, term.Value, rest))};",
                output?.Comment,
                sum.Terms[0].Coefficient.Comment
            );
        }
        else
        {
            string running = output is null ? target : "sum",
                first = output is null ? declared
                : hasSum ? running
                : $"{type} sum";
            hasSum |= output is not null;
            if (output?.Comment is { } comment)
                lines.AddRange(["", "// " + comment]);
            foreach (var (i, (coefficient, operand)) in sum.Terms.Index())
            {
                Line(
                    $"{(i == 0 ? first : i == sum.Terms.Count - 1 ? target : running)} = {Term(coefficient, operand, i == 0 ? null : running)};",
                    coefficient.Comment
                );
            }

            if (output?.Comment is not null)
                lines.Add("");
        }

        if (output is null)
            variables[value] = target;
    }

    private void Line(string code, params string?[] comments) =>
        lines.Add(
            string.Join(", ", comments.OfType<string>()) is { Length: > 0 } comment ? $"{code} // {comment}" : code
        );

    /// <summary>rest + coefficient·value, as one operation.</summary>
    private string Term(Scalar coefficient, Node value, string? rest)
    {
        if (value == Input.Unit)
        {
            return rest is null
                ? coefficient.Literal()
                : $"{rest} {(coefficient.IsNegative ? '-' : '+')} {coefficient.Size.Literal()}";
        }

        if (coefficient.Size != Scalar.One)
            return Fused(coefficient.Literal(), Expression(value, bracket: rest is null), rest);
        if (value is Product product && !variables.ContainsKey(value) && !coefficient.IsNegative)
            return Fused(Expression(product.Left, true), Expression(product.Right, true), rest);
        return rest is null
            ? (coefficient.IsNegative ? "-" : "") + Expression(value, true)
            : $"{rest} {(coefficient.IsNegative ? '-' : '+')} {Expression(value, true)}";

        static string Fused(string left, string right, string? rest) =>
            rest is null ? $"{left} * {right}" : $"MultiplyAdd({left}, {right}, {rest})";
    }

    private string Expression(Node node, bool bracket) =>
        variables.GetValueOrDefault(node)
        ?? node switch
        {
            Input input => input.Source,
            Product product => $"{Expression(product.Left, true)} * {Expression(product.Right, true)}",
            _ => ((Sum)node).Terms.Aggregate((string?)null, (rest, term) => Term(term.Coefficient, term.Value, rest))
                is { } text
                ? (bracket ? $"({text})" : text)
                : "0.0",
        };
}
