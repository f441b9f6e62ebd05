using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>A point at which the two sides of a claim are defined and differ.</summary>
/// <param name="Rank">The rank k.</param>
/// <param name="Dim">The dimension d.</param>
/// <param name="Stated">The value that was claimed there.</param>
/// <param name="Derived">The value that the engine derives there.</param>
public sealed record Counterexample(int Rank, int Dim, Rational Stated, Rational Derived);
