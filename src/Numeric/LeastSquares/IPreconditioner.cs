namespace ZonalFusion.Numeric;

/// <summary>A positive definite map that is near the inverse of the normal matrix G = Σ ω_j·P_j^⊗s.</summary>
internal interface IPreconditioner
{
    /// <summary>Maps a packed tensor in place. The scratch has a series' length.</summary>
    void Precondition(Span<double> tensor, Span<double> scratch);
}
