namespace ZonalFusion.Codegen;

/// <summary>
/// Tidies a graph that states the mathematics as it stands: folds constants, drops zeros, multiplies once for terms
/// with equal coefficients, and shares equal subexpressions.
/// </summary>
internal sealed class Simplifier
{
    private readonly Dictionary<Node, Node> simplified = [];

    // A key spells out a node by the ids of its operands and coefficients, so equal subexpressions have equal keys.
    private readonly Dictionary<string, Node> nodesByKey = [];
    private readonly Dictionary<object, int> ids = [];

    public static List<Output> Simplify(IEnumerable<Output> outputs)
    {
        var simplifier = new Simplifier();
        return [.. outputs.Select(output => output with { Value = simplifier.Visit(output.Value) })];
    }

    private static bool IsZero(Node node) => node is Sum { Terms.Count: 0 };

    /// <summary>Coefficients count as equal if, apart from their signs, they are printed alike.</summary>
    private static (double Literal, string? Fraction) PrintedMagnitude(Term term)
    {
        var magnitude = term.Coefficient.Magnitude;
        return (magnitude.Rounded, magnitude.FractionText);
    }

    private Node Visit(Node node)
    {
        if (simplified.TryGetValue(node, out var known))
            return known;

        var result = node switch
        {
            Product product => SharedProduct(Visit(product.Left), Visit(product.Right)),
            Sum sum => SharedSum(FactorOutEqualCoefficients(CollectTerms(sum)), sum.Name),
            _ => Share(((Input)node).Source, node),
        };
        simplified[node] = result;
        return result;
    }

    /// <summary>One term for each simplified operand, with a·(b·x) folded to ab·x, and none that is zero.</summary>
    private List<Term> CollectTerms(Sum sum)
    {
        var coefficients = new OrderedDictionary<Node, Scalar>();
        foreach (var term in sum.Terms)
        {
            var operand = Visit(term.Value);
            if (IsZero(operand))
                continue;

            var (factor, value) = operand is Sum { Terms: [var only] } ? only : new Term(Scalar.One, operand);
            coefficients[value] = coefficients.GetValueOrDefault(value) + (term.Coefficient * factor);
        }

        List<Term> terms = [];
        foreach (var (value, coefficient) in coefficients)
        {
            if (!coefficient.IsZero)
                terms.Add(new(coefficient, value));
        }

        return terms;
    }

    private List<Term> FactorOutEqualCoefficients(List<Term> terms)
    {
        List<Term> factored = [];
        foreach (var group in terms.GroupBy(PrintedMagnitude))
        {
            List<Term> alike = [.. group];
            bool isOne = group.Key is { Literal: 1, Fraction: null };
            if (alike.Count == 1 || isOne)
                factored.AddRange(alike);
            else
                factored.Add(FactorOut(alike));
        }

        return factored;
    }

    /// <summary>c·x ± c·y = c·(x ± y).</summary>
    private Term FactorOut(List<Term> alike)
    {
        var common = alike[0].Coefficient;
        List<Term> signed = [];
        foreach (var (coefficient, value) in alike)
        {
            var sign = coefficient.IsNegative == common.IsNegative ? Scalar.One : -Scalar.One;
            signed.Add(new(sign, value));
        }

        return new(common, SharedSum(signed, name: null));
    }

    private Node SharedProduct(Node left, Node right)
    {
        if (IsZero(left) || right == Input.Unit)
            return left;
        if (IsZero(right) || left == Input.Unit)
            return right;

        int lowerId = Math.Min(IdOf(left), IdOf(right));
        int higherId = Math.Max(IdOf(left), IdOf(right));
        return Share($"{lowerId}*{higherId}", new Product(left, right));
    }

    private Node SharedSum(List<Term> terms, string? name)
    {
        if (terms.Count == 1 && terms[0].Coefficient == Scalar.One)
            return terms[0].Value;

        string key = string.Join(' ', terms.Select(KeyOf).Order(StringComparer.Ordinal));
        return Share(key, new Sum(terms) { Name = name });
    }

    /// <summary>The first node that came with this key.</summary>
    private Node Share(string key, Node node) => nodesByKey.TryAdd(key, node) ? node : nodesByKey[key];

    private string KeyOf(Term term) => $"{IdOf(term.Coefficient)}:{IdOf(term.Value)}";

    private int IdOf(object item)
    {
        if (ids.TryGetValue(item, out int known))
            return known;

        int id = ids.Count;
        ids.Add(item, id);
        return id;
    }
}
