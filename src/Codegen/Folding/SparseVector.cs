namespace ZonalFusion.Codegen;

/// <summary>
/// The non-zero entries of a vector, by rising index. A sparse matrix is an array of columns or of rows.
/// </summary>
internal sealed record SparseVector(int[] Indices, Scalar[] Values)
{
    public int Count => Indices.Length;

    /// <summary>From entries in any order, of which the zeros are left out.</summary>
    public static SparseVector Of(int[] indices, Scalar[] values)
    {
        List<int> nonZero = [];
        for (int i = 0; i < values.Length; i++)
        {
            if (!values[i].IsZero)
                nonZero.Add(i);
        }

        int[] sources = [.. nonZero];
        int[] keptIndices = Array.ConvertAll(sources, i => indices[i]);
        Array.Sort(keptIndices, sources);

        var keptValues = new Scalar[sources.Length];
        for (int i = 0; i < sources.Length; i++)
            keptValues[i] = values[sources[i]];
        return new(keptIndices, keptValues);
    }

    /// <summary>The number of entries of a matrix.</summary>
    public static int CountEntries(SparseVector[] matrix) => matrix.Sum(vector => vector.Count);

    /// <summary>The rows of the matrix with these columns.</summary>
    public static SparseVector[] Transpose(SparseVector[] columns, int rowCount)
    {
        var lengths = new int[rowCount];
        foreach (var column in columns)
        {
            foreach (int row in column.Indices)
                lengths[row]++;
        }

        var rows = Array.ConvertAll(lengths, length => new SparseVector(new int[length], new Scalar[length]));
        var filled = new int[rowCount];
        for (int c = 0; c < columns.Length; c++)
        {
            for (int i = 0; i < columns[c].Count; i++)
            {
                int row = columns[c].Indices[i];
                rows[row].Indices[filled[row]] = c;
                rows[row].Values[filled[row]] = columns[c].Values[i];
                filled[row]++;
            }
        }

        return rows;
    }

    /// <summary>The vector with entry i moved to <c>newIndices[i]</c>.</summary>
    public SparseVector Permuted(int[] newIndices) => Of(Array.ConvertAll(Indices, i => newIndices[i]), Values);

    public SparseVector DividedBy(Scalar divisor)
    {
        var quotients = new Scalar[Count];
        for (int i = 0; i < Count; i++)
            quotients[i] = Values[i] / divisor;
        return new(Indices, quotients);
    }

    /// <summary>target += factor·this. Entries beyond the end of the target are left out.</summary>
    public void AddTo(Span<Scalar> target, Scalar factor)
    {
        if (factor.IsZero)
            return;

        for (int i = 0; i < Indices.Length; i++)
        {
            if (Indices[i] >= target.Length)
                return;
            target[Indices[i]] += factor * Values[i];
        }
    }
}
