namespace ZonalFusion.Symbolic;

/// <summary>Where the random vector X lives.</summary>
public enum Domain
{
    /// <summary>Anywhere in R^d: ⟨x,y⟩^t = Σ_i a_i |y|^(2i)·E ⟨Px,y⟩^(t−2i) |Px|^(2i).</summary>
    Euclidean,

    /// <summary>On the unit sphere: ⟨x,y⟩^t = Σ_i s_i |y|^(2i)·E ⟨Px,y⟩^(t−2i).</summary>
    Sphere,
}
