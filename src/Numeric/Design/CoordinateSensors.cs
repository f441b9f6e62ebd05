using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Sensors with small integer entries, after the paper's Examples 1.1 and 1.2.</summary>
internal static class CoordinateSensors
{
    public static SensorSet Create(int order, int rank, int dim)
    {
        if (rank > 1 && rank < order)
        {
            throw new InputException(
                $"coordinate sensors exist for k = 1 and for k >= t, but k = {rank} and t = {order}"
            )
            {
                Remedy = Remedy.RandomSensors,
            };
        }

        // Every t coordinates lie in the union of t groups of k/t coordinates each.
        int group = Math.Max(1, rank / order),
            groups = (dim + group - 1) / group;
        double count =
            rank == 1 ? PackedLayout.Count(dim, order) : PackedLayout.Count(groups - (rank / group) + 1, rank / group);
        SensorSet.RequireCount(count);
        NumericLimits.RequireMemory(48 * count * rank * dim, $"{count} sensors of {rank} x {dim}");
        return SensorSet.FromMatrices(
            rank,
            dim,
            [.. rank == 1 ? Lines(order, dim) : Subspaces(rank, dim, group, groups)]
        );
    }

    /// <summary>
    /// One line for each monomial. The monomials in exactly the variables of a support are their product times any form of the
    /// remaining degree, and such a form is fixed by its values on a triangular grid with the nodes 1, −1, 2, −2, ….
    /// </summary>
    private static IEnumerable<double> Lines(int order, int dim)
    {
        var supportsFirst = PackedLayout.For(dim, order).Indices(order).OrderBy(index => index.Distinct().Count());
        foreach (int[] index in supportsFirst)
        {
            var line = new double[dim];
            foreach (var (coordinate, exponent) in index.CountBy(i => i))
                line[coordinate] = coordinate == index[0] ? 1 : (exponent + 1) / 2 * Combinatorics.Sign(exponent + 1);
            foreach (double entry in line)
                yield return entry;
        }
    }

    private static IEnumerable<double> Subspaces(int rank, int dim, int group, int groups)
    {
        HashSet<string> seen = [];
        foreach (int[] chosen in Combinatorics.Compositions(rank / group, [.. Enumerable.Repeat(1, groups)]))
        {
            int[] axes =
            [
                .. Enumerable.Range(0, dim).OrderByDescending(axis => chosen[axis / group]).Take(rank).Order(),
            ];
            if (!seen.Add(string.Join(',', axes)))
                continue;
            for (int i = 0; i < rank * dim; i++)
                yield return axes[i / dim] == i % dim ? 1 : 0;
        }
    }
}
