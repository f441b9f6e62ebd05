namespace ZonalFusion.Symbolic;

/// <summary>The decision on one claim.</summary>
/// <param name="Id">The claim's id, or else the number of its line.</param>
/// <param name="Claim">The claim as it was written.</param>
/// <param name="Holds">Whether the claim is proved.</param>
/// <param name="Stated">The right side in lowest terms, or the left one if only the right calls the engine.</param>
/// <param name="Derived">The other side in lowest terms.</param>
/// <param name="Counterexample">
/// The one with the smallest d ≥ 3, then the smallest k; d is 2 only where the claim says so.
/// </param>
public sealed record Verdict(
    string Id,
    string Claim,
    bool Holds,
    RationalFunction Stated,
    RationalFunction Derived,
    Counterexample? Counterexample
);
