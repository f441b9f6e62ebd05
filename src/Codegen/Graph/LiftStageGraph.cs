using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>
/// One stage of the lift as a graph: child[β] = Σ_a z[a]·tensor[β + a]. See "Fusion" in docs/derivations.md.
/// </summary>
internal static class LiftStageGraph
{
    /// <summary>The entries of the child, for a sensor's tensor of this order.</summary>
    public static List<Output> Build(PackedLayout layout, int order)
    {
        int rank = layout.Dim;
        var z = new Node[rank];
        for (int a = 0; a < rank; a++)
            z[a] = new Input($"At(ref z, {a})") { Name = "z" + (a + 1) };

        var tensor = new Node[layout.Length(order)];
        foreach (var (at, index) in layout.Indices(order).Index())
            tensor[at] = new Input($"At(ref tensor, {at})") { Name = "t" + IndexNames.Subscript(index) };

        int[] raise = layout.Raise(order - 1);
        List<Output> outputs = [];
        for (int beta = 0; beta < layout.Length(order - 1); beta++)
        {
            List<Term> terms = [];
            for (int a = 0; a < rank; a++)
                terms.Add(new(Scalar.One, new Product(z[a], tensor[raise[(beta * rank) + a]])));
            outputs.Add(new($"At(ref child, {beta})", new Sum(terms)));
        }

        return outputs;
    }
}
