using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>
/// The closed formula M = Σ_i c_i·Sym(δ^⊗i ⊗ S_i) as a graph, which replaces the lifted sums in <c>moments</c> by the
/// moments. See "Fusion" in docs/derivations.md.
/// </summary>
internal sealed class FormulaGraph(PackedLayout layout, Domain domain)
{
    /// <summary>The moments of one order, by Horner's scheme in δ.</summary>
    public List<Output> Build(int order, Scalar[] coefficients)
    {
        var sums = SumsByOrder(order);
        Node[] part = [];
        for (int s = order % 2; s <= order; s += 2)
            part = HornerStep(s, coefficients[(order - s) / 2], sums[s], part);

        List<Output> outputs = [];
        foreach (var (at, index) in layout.Indices(order).Index())
            outputs.Add(new(Element(order, at), part[at], IndexNames.Moment(index)));
        return outputs;
    }

    /// <summary>Each S_i, at its order t − 2i: on the sphere that order's lifted sum, and otherwise a trace.</summary>
    private Node[][] SumsByOrder(int order)
    {
        var sums = new Node[order + 1][];
        sums[order] = LiftedSum(order);
        for (int s = order - 2; s >= 0; s -= 2)
            sums[s] = domain == Domain.Sphere ? LiftedSum(s) : Trace(s, sums[s + 2]);
        return sums;
    }

    private Node[] LiftedSum(int order)
    {
        if (order == 0)
            return [Input.Unit];

        var entries = new Node[layout.Length(order)];
        foreach (var (at, index) in layout.Indices(order).Index())
            entries[at] = new Input(Element(order, at)) { Name = "s" + IndexNames.Subscript(index) };
        return entries;
    }

    /// <summary>The trace of a tensor that is two orders higher.</summary>
    private Node[] Trace(int order, Node[] higher)
    {
        var entries = new Node[layout.Length(order)];
        foreach (var (at, index) in layout.Indices(order).Index())
        {
            List<Term> terms = [];
            for (int c = 0; c < layout.Dim; c++)
                terms.Add(new(Scalar.One, higher[PositionWithPair(order, at, c)]));
            entries[at] = new Sum(terms) { Name = "trace" + IndexNames.Subscript(index) };
        }

        return entries;
    }

    /// <summary>coefficient·tensor + Sym(δ ⊗ lower). Below order 2 there is no lower part.</summary>
    private Node[] HornerStep(int order, Scalar coefficient, Node[] tensor, Node[] lower)
    {
        var terms = Array.ConvertAll(tensor, entry => new List<Term> { new(coefficient, entry) });
        if (order >= 2)
            AddDeltaTerms(order, lower, terms);

        var entries = new Node[tensor.Length];
        foreach (var (at, index) in layout.Indices(order).Index())
            entries[at] = new Sum(terms[at]) { Name = "part" + IndexNames.Subscript(index) };
        return entries;
    }

    /// <summary>Adds Sym(δ ⊗ lower) to the terms of each entry of a tensor.</summary>
    private void AddDeltaTerms(int order, Node[] lower, List<Term>[] terms)
    {
        foreach (var (at, index) in layout.Indices(order - 2).Index())
        {
            for (int c = 0; c < layout.Dim; c++)
            {
                // Of the s(s−1) ordered pairs of an index, n(n−1) are the δ of a coordinate that it holds n times.
                int n = index.Count(c) + 2;
                var share = Scalar.Of(Exact.Fraction(n * (n - 1), order * (order - 1)));
                terms[PositionWithPair(order - 2, at, c)].Add(new(share, lower[at]));
            }
        }
    }

    /// <summary>The position, two orders higher, of an index together with the pair (c, c).</summary>
    private int PositionWithPair(int order, int position, int c)
    {
        int withOne = layout.Raise(order)[(position * layout.Dim) + c];
        return layout.Raise(order + 1)[(withOne * layout.Dim) + c];
    }

    private string Element(int order, int position)
    {
        int inSeries = layout.Offset(order) + position;
        return $"moments[{inSeries}]";
    }
}
