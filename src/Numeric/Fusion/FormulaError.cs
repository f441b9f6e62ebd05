namespace ZonalFusion.Numeric;

/// <summary>
/// The bound on the closed formula's relative error, for sensors that are no cubature. See "The error bound" in
/// docs/derivations.md.
/// </summary>
/// <param name="Bound">In the Frobenius norm, at the order where it is largest.</param>
/// <param name="IsEstimate">Whether it rests on an estimate of ε.</param>
internal sealed record FormulaError(double Bound, bool IsEstimate)
{
    /// <summary>
    /// The estimate of ε is good to a factor of about two, so this far below the tolerance it can be trusted.
    /// </summary>
    private const double EstimateMargin = 10;

    /// <summary>Operations of the true ε that take under a second, and so are always spent.</summary>
    private const double CheapEpsilon = 1e10;

    /// <summary>Beyond that, the true ε may cost as much as this many fusions.</summary>
    private const double FusionsPerEpsilon = 4;

    /// <summary>Null on a cubature, where the formula is exact.</summary>
    public static FormulaError? Of(SensorSet sensors, ClosedFormula[] formulas, CancellationToken cancellationToken)
    {
        int order = formulas.Length;
        double[] epsilons = CubatureProbe.EstimateEpsilons(sensors, sensors.NormalizedWeights(), order);
        if (Cubature.IsWithinTolerance(EstimateMargin * epsilons.Max()))
            return null;

        bool isEstimate = !CanAffordEpsilon(sensors, order);
        if (!isEstimate)
            epsilons = Cubature.Epsilons(sensors, order, CubatureSpace.Fusion, progress: null, cancellationToken);
        if (Cubature.IsWithinTolerance(epsilons.Max()))
            return null;
        return new(formulas.Max(formula => formula.ErrorBound(epsilons)), isEstimate);
    }

    public Diagnosis ToDiagnosis(int order)
    {
        string figure = IsEstimate ? FigureName.EstimatedErrorBound : FigureName.ErrorBound;
        return new(DiagnosisKind.NotACubature, order, subjects: [], (figure, Bound));
    }

    private static bool CanAffordEpsilon(SensorSet sensors, int order)
    {
        double fusion = sensors.Count * Lift.Operations(order, sensors.Rank, sensors.Dim);
        double affordable = Math.Max(CheapEpsilon, FusionsPerEpsilon * fusion);
        return order <= NumericLimits.CubatureOrder && Cubature.Operations(sensors, order) <= affordable;
    }
}
