namespace ZonalFusion.Codegen;

/// <summary>The non-zero entries of a vector, by rising row.</summary>
internal sealed record SparseColumn(int[] Rows, Scalar[] Values)
{
    public static SparseColumn Of(IEnumerable<(int Row, Scalar Value)> entries)
    {
        var kept = entries.Where(entry => !entry.Value.IsZero).OrderBy(entry => entry.Row).ToList();
        return new([.. kept.Select(entry => entry.Row)], [.. kept.Select(entry => entry.Value)]);
    }

    /// <summary>target += factor·this, in the rows that the target has.</summary>
    public void AddTo(Span<Scalar> target, Scalar factor)
    {
        for (int i = 0; i < Rows.Length && Rows[i] < target.Length && !factor.IsZero; i++)
            target[Rows[i]] += factor * Values[i];
    }
}
