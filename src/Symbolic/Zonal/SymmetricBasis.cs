namespace ZonalFusion.Symbolic;

/// <summary>A basis of the symmetric polynomials.</summary>
public enum SymmetricBasis
{
    /// <summary>Products of power sums p_j = tr M^j.</summary>
    Power,

    /// <summary>Monomial symmetric polynomials of the eigenvalues.</summary>
    Monomial,
}
