namespace ZonalFusion.Numeric;

/// <summary>What a <see cref="Diagnosis"/> has found. Later versions may add more.</summary>
public enum DiagnosisKind
{
    /// <summary>From its order on, the moments of the coordinates that are its subjects have fewer than six good digits.</summary>
    RoundingNoise,

    /// <summary>Its subjects are sensors whose rows are nearly dependent. It has the figure <c>digitsLost</c>.</summary>
    DependentRows,

    /// <summary>The iteration was stopped short of full accuracy. It has the figure <c>steps</c>.</summary>
    NotConverged,

    /// <summary>The sensors barely determine the moments. It has the figures <c>amplification</c> and <c>digitsLost</c>.</summary>
    IllConditioned,

    /// <summary>
    /// The closed formula was applied to sensors that are no cubature. It has the figure <c>errorBound</c>, or
    /// <c>estimatedErrorBound</c> where the bound itself would cost too much.
    /// </summary>
    NotACubature,

    /// <summary>The moments contradict |X| = 1. It has the figure <c>defect</c>.</summary>
    OffTheSphere,

    /// <summary>Its subjects are sensors that disagree with the rest.</summary>
    Outliers,
}
