namespace ZonalFusion.Codegen;

/// <summary>The second pass: folds constants, drops zeros, multiplies once for terms with equal coefficients, and shares equal subexpressions.</summary>
internal sealed class Simplifier
{
    private readonly Dictionary<Node, Node> simplified = [];
    private readonly Dictionary<string, Node> shared = [];
    private readonly Dictionary<object, int> numbers = [];

    public static List<Output> Simplify(IEnumerable<Output> outputs)
    {
        var pass = new Simplifier();
        return [.. outputs.Select(output => output with { Value = pass.Visit(output.Value) })];
    }

    private Node Visit(Node node) =>
        simplified.TryGetValue(node, out var known)
            ? known
            : simplified[node] = node switch
            {
                Product product => Multiply(Visit(product.Left), Visit(product.Right)),
                Sum sum => Combine(sum),
                _ => Share(((Input)node).Source, node),
            };

    private Node Multiply(Node left, Node right) =>
        left is Sum { Terms: [] } || right == Input.Unit ? left
        : right is Sum { Terms: [] } || left == Input.Unit ? right
        : Share(
            $"{Math.Min(Number(left), Number(right))}*{Math.Max(Number(left), Number(right))}",
            new Product(left, right)
        );

    private Node Combine(Sum sum)
    {
        var coefficients = new OrderedDictionary<Node, Scalar>();
        foreach (var (coefficient, operand) in sum.Terms)
        {
            var value = Visit(operand);
            foreach (
                var (factor, inner) in value is Sum { Terms.Count: <= 1 } multiple
                    ? multiple.Terms
                    : [(Scalar.One, value)]
            )
            {
                coefficients[inner] = coefficients.GetValueOrDefault(inner) + (coefficient * factor);
            }
        }

        // Coefficients that are printed alike are alike.
        var groups = coefficients
            .Where(term => !term.Value.IsZero)
            .GroupBy(term => (term.Value.Size.Rounded, term.Value.Size.Comment))
            .ToList();
        return Linear(
            sum.Name,
            [
                .. groups.SelectMany(group =>
                    group.Count() == 1 || group.Key == (1, null)
                        ? group.Select(term => (term.Value, term.Key))
                        :
                        [
                            (
                                group.First().Value,
                                Linear(
                                    null,
                                    [
                                        .. group.Select(term =>
                                            (
                                                term.Value.IsNegative == group.First().Value.IsNegative
                                                    ? Scalar.One
                                                    : -Scalar.One,
                                                term.Key
                                            )
                                        ),
                                    ]
                                )
                            ),
                        ]
                ),
            ]
        );
    }

    private Node Linear(string? name, List<(Scalar Coefficient, Node Value)> terms) =>
        terms is [var (only, value)] && only == Scalar.One
            ? value
            : Share(
                string.Join(
                    ' ',
                    terms
                        .Select(term => $"{Number(term.Coefficient)}:{Number(term.Value)}")
                        .Order(StringComparer.Ordinal)
                ),
                new Sum(terms) { Name = name }
            );

    private Node Share(string key, Node node) => shared.TryAdd(key, node) ? node : shared[key];

    private int Number(object item) =>
        numbers.TryGetValue(item, out int number) ? number : numbers[item] = numbers.Count;
}
