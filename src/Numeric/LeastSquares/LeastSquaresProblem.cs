namespace ZonalFusion.Numeric;

/// <summary>What conjugate gradients works on.</summary>
/// <param name="Operator">Its weights must not be negative.</param>
/// <param name="Preconditioner">The nearer it is to the inverse of the normal matrix, the fewer the steps.</param>
/// <param name="Cubature">If the sensors are one, it gives a start that leaves only rounding to refine.</param>
/// <param name="Amplification">How much the solution magnifies errors, the iteration's own among them.</param>
internal readonly record struct LeastSquaresProblem(
    LeastSquaresOperator Operator,
    IPreconditioner Preconditioner,
    CubatureRule? Cubature = null,
    double Amplification = 1
);

/// <summary>
/// An operator with a cubature's weights, which may be negative, and the formula that inverts its normal matrix.
/// </summary>
internal sealed record CubatureRule(LeastSquaresOperator Operator, IPreconditioner Formula);
