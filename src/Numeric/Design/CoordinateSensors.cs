using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>Sensors with small integer entries, after the paper's Examples 1.1 and 1.2.</summary>
internal static class CoordinateSensors
{
    /// <summary>
    /// Room for six copies of an entry: in a growing list, in the flat array, and in a sensor's matrices.
    /// </summary>
    private const double BytesPerEntry = 6 * sizeof(double);

    /// <summary>Up to this order the lines have no entry above 2, and lose about four digits at most.</summary>
    private const int HighestHarmlessOrder = 5;

    /// <summary>So many lines are tested within a second.</summary>
    private const int MostTestedLines = 1000;

    /// <summary>
    /// The lines in the first coordinates are the design of that dimension, and they alone fix those coordinates'
    /// moments. So the whole is no better conditioned than they are.
    /// </summary>
    public static IReadOnlyList<Diagnosis> Diagnose(int order, int rank, int dim, CancellationToken cancellationToken)
    {
        if (rank > 1 || order <= HighestHarmlessOrder)
            return [];
        int testedDim = 2;
        while (testedDim < dim && PackedLayout.Count(testedDim + 1, order) <= MostTestedLines)
            testedDim++;
        return Determination.Of(Lines(order, testedDim), order, progress: null, cancellationToken).Diagnoses;
    }

    public static SensorSet Create(int order, int rank, int dim)
    {
        if (rank == 1)
            return Lines(order, dim);
        if (rank >= order)
            return Subspaces(order, rank, dim);

        string message = $"coordinate sensors exist for k = 1 and for k >= t, but k = {rank} and t = {order}";
        throw new InputException(message) { Remedy = Remedy.RandomSensors };
    }

    /// <summary>
    /// One line for each monomial, those in fewer variables first. The monomials in exactly the variables of a support
    /// are their product times any form of the remaining degree, and such a form is fixed by its values on a triangular
    /// grid.
    /// </summary>
    private static SensorSet Lines(int order, int dim)
    {
        RequireRoom(PackedLayout.Count(dim, order), rank: 1, dim);
        var monomials = PackedLayout.For(dim, order).Indices(order).OrderBy(variables => variables.Distinct().Count());
        List<double> entries = [];
        foreach (int[] variables in monomials)
        {
            var line = new double[dim];
            foreach (var (variable, exponent) in variables.CountBy(variable => variable))
                line[variable] = GridNode(exponent);

            // Only the direction matters, so the grid lies in the plane where the first variable is 1.
            line[variables[0]] = 1;
            entries.AddRange(line);
        }

        return SensorSet.FromMatrices(rank: 1, dim, entries.ToArray());
    }

    /// <summary>1, −1, 2, −2, … for the exponents from 1.</summary>
    private static int GridNode(int exponent)
    {
        int size = (exponent + 1) / 2;
        return exponent % 2 == 1 ? size : -size;
    }

    /// <summary>
    /// Cuts the axes into groups of k/t, and takes a sensor for each choice of as many groups as fit into it. Those are
    /// at least t, so any t axes lie in one sensor.
    /// </summary>
    private static SensorSet Subspaces(int order, int rank, int dim)
    {
        int groupSize = rank / order;
        int groups = (dim + groupSize - 1) / groupSize;
        int groupsPerSensor = rank / groupSize;

        // The number of choices, C(groups, groupsPerSensor), as a number of monomials.
        RequireRoom(PackedLayout.Count(groups - groupsPerSensor + 1, groupsPerSensor), rank, dim);

        List<double> entries = [];
        HashSet<string> taken = [];
        int[] atMostOnce = [.. Enumerable.Repeat(1, groups)];
        foreach (int[] chosen in Combinatorics.Compositions(groupsPerSensor, atMostOnce))
        {
            // The first of the other axes fill the rows that are left, and may so make two choices the same.
            var chosenFirst = Enumerable.Range(0, dim).OrderByDescending(axis => chosen[axis / groupSize]);
            int[] axes = [.. chosenFirst.Take(rank).Order()];
            if (taken.Add(string.Join(',', axes)))
                entries.AddRange(UnitRows(axes, dim));
        }

        return SensorSet.FromMatrices(rank, dim, entries.ToArray());
    }

    private static double[] UnitRows(int[] axes, int dim)
    {
        var matrix = new double[axes.Length * dim];
        for (int row = 0; row < axes.Length; row++)
            matrix[(row * dim) + axes[row]] = 1;
        return matrix;
    }

    private static void RequireRoom(double count, int rank, int dim)
    {
        SensorSet.RequireCount(count);
        NumericLimits.RequireMemory(BytesPerEntry * count * rank * dim, $"{count} sensors of {rank} x {dim}");
    }
}
