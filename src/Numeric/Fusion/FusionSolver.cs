namespace ZonalFusion.Numeric;

/// <summary>What has computed a result.</summary>
public enum FusionSolver
{
    /// <summary>The closed formula.</summary>
    Formula,

    /// <summary>Conjugate gradients, preconditioned by the closed formula.</summary>
    ConjugateGradients,

    /// <summary>A triangular factorisation, with iterative refinement.</summary>
    Direct,
}
