namespace ZonalFusion.Symbolic;

/// <summary>The term coefficient·Σ_j ω_j E (P_j X)^β |P_j X|^(normPower) in the formula for one moment.</summary>
/// <param name="Exponents">The multi-index β.</param>
/// <param name="NormPower">The even power of the norm.</param>
/// <param name="Coefficient">The exact coefficient.</param>
public sealed record MonomialTerm(IReadOnlyList<int> Exponents, int NormPower, RationalFunction Coefficient);
