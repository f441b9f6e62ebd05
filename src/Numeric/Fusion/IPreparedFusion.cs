namespace ZonalFusion.Numeric;

/// <summary>A <see cref="FusionMethod"/>, prepared for given sensors. It may be called from several threads.</summary>
internal interface IPreparedFusion
{
    /// <summary>Null if the method does not test the sensors.</summary>
    Determination? Determination { get; }

    /// <summary>What qualifies every result.</summary>
    IReadOnlyList<Diagnosis> DiagnoseSensors(CancellationToken cancellationToken);

    /// <summary>
    /// The numbers alone, without allocating. Returns the relative residual, or NaN if the method has none.
    /// </summary>
    double Fuse(ReadOnlySpan<double> measurements, Span<double> moments);

    /// <summary>The moments with all that is known about their error.</summary>
    FusionResult Fuse(Measurements measurements, CancellationToken cancellationToken);
}
