namespace ZonalFusion.Numeric;

/// <summary>
/// A random tensor that is measured and then solved for. Its part in the operator's null space cannot come back. See
/// "Sensors that are no cubature" in docs/derivations.md.
/// </summary>
internal sealed class PlantedTensor
{
    /// <summary>
    /// A random tensor's part in a null space is this small with a probability of about 1e-7·√(moments).
    /// </summary>
    public const double RecoveredError = 1e-7;

    /// <summary>Recovery usually shows at this residual; only a failure needs full accuracy to be sure.</summary>
    private const double FirstTolerance = 1e-9;

    /// <summary>No likely choice of a user's, whose sensors must have nothing in common with the tensor.</summary>
    private const int Seed = 0x5EED0000;

    private readonly LeastSquaresOperator system;
    private readonly ConjugateGradients solver;
    private readonly double[] planted;

    public PlantedTensor(LeastSquaresOperator system, ConjugateGradients solver)
    {
        this.system = system;
        this.solver = solver;

        // Isotropic in the Frobenius norm.
        planted = new Gaussian(Seed + system.Order).Next(system.Unknowns);
        Blas.Divide(planted, Array.ConvertAll(system.Layout.Multiplicity(system.Order), Math.Sqrt));
    }

    public Recovery Recover(IPreconditioner preconditioner, int maxSteps, CancellationToken cancellationToken)
    {
        var recovery = Attempt(preconditioner, new StoppingRule(maxSteps, FirstTolerance), cancellationToken);
        if (recovery.Succeeded || !recovery.Converged)
            return recovery;
        return Attempt(preconditioner, new StoppingRule(maxSteps), cancellationToken);
    }

    private Recovery Attempt(IPreconditioner preconditioner, StoppingRule rule, CancellationToken cancellationToken)
    {
        var readings = new double[system.ReadingsLength];
        system.Apply(planted, readings);

        var found = new double[planted.Length];
        var lanczos = new LanczosMatrix();
        var convergence = solver.Solve(new(system, preconditioner), rule, readings, found, lanczos, cancellationToken);

        Blas.AddScaled(-1, planted, found);
        double error = Math.Sqrt(system.InnerProduct(found, found) / system.InnerProduct(planted, planted));
        return new(error, convergence.Converged, lanczos);
    }
}

/// <summary>How well a planted tensor has come back.</summary>
/// <param name="Error">Relative to the tensor, in the Frobenius norm.</param>
/// <param name="Converged">Whether more steps would not have helped.</param>
/// <param name="Lanczos">What the steps show of the spectrum.</param>
internal sealed record Recovery(double Error, bool Converged, LanczosMatrix Lanczos)
{
    public bool Succeeded => Converged && Error <= PlantedTensor.RecoveredError;
}
