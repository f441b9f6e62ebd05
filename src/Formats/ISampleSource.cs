namespace ZonalFusion.Formats;

/// <summary>The samples of one kind of file, one at a time.</summary>
internal interface ISampleSource : IDisposable
{
    int Dim { get; }

    /// <summary>The names of the coordinates, if the file has any.</summary>
    string[]? Names { get; }

    /// <summary>
    /// False at the end. For a bad row <paramref name="fault"/> gives the place and the cause, the sample is undefined,
    /// and reading can go on.
    /// </summary>
    bool TryRead(Span<double> sample, out string? fault);
}
