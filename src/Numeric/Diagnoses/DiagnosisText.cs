using System.Diagnostics;
using static System.FormattableString;

namespace ZonalFusion.Numeric;

/// <summary>Puts diagnoses into words.</summary>
internal static class DiagnosisText
{
    public static string Of(Diagnosis diagnosis) =>
        diagnosis.Kind switch
        {
            DiagnosisKind.RoundingNoise => RoundingNoise(diagnosis),
            DiagnosisKind.DependentRows => DependentRows(diagnosis),
            DiagnosisKind.NotConverged => NotConverged(diagnosis),
            DiagnosisKind.IllConditioned => IllConditioned(diagnosis),
            DiagnosisKind.NotACubature => NotACubature(diagnosis),
            DiagnosisKind.OffTheSphere => OffTheSphere(diagnosis),
            DiagnosisKind.Outliers => Outliers(diagnosis),
            _ => throw new UnreachableException(),
        };

    private static string RoundingNoise(Diagnosis diagnosis) =>
        $"from order {diagnosis.Order} on, the figures of {SensorSet.Names(diagnosis.Subjects)} are rounding noise "
        + "(fewer than 6 good digits): errors are relative to the largest moment, so give the coordinates similar "
        + "spreads, and fuse central moments";

    private static string DependentRows(Diagnosis diagnosis)
    {
        double lost = diagnosis.Figures[FigureName.DigitsLost];
        string digits = lost >= Digits.All ? "all" : Invariant($"about {lost:0} of 16");
        return $"sensor {SensorSet.Names(diagnosis.Subjects)}: the rows are nearly dependent, "
            + $"so {digits} digits are lost at order {diagnosis.Order}";
    }

    private static string NotConverged(Diagnosis diagnosis)
    {
        double steps = diagnosis.Figures[FigureName.Steps];
        return Invariant($"the iteration has not converged in {steps} steps, so the result may be inaccurate");
    }

    private static string IllConditioned(Diagnosis diagnosis)
    {
        double amplification = diagnosis.Figures[FigureName.Amplification];
        double lost = diagnosis.Figures[FigureName.DigitsLost];
        return "the sensors barely determine the moments: "
            + Invariant($"they amplify noise {amplification:0.0e0} times, so about {lost:0} of 16 digits are lost");
    }

    private static string NotACubature(Diagnosis diagnosis)
    {
        string bound = diagnosis.Figures.TryGetValue(FigureName.EstimatedErrorBound, out double estimate)
            ? Invariant($"an estimate of the bound on its relative error is {estimate:0.00e0}")
            : Invariant($"its relative error bound is {diagnosis.Figures[FigureName.ErrorBound]:0.00e0}");
        return $"the sensors are no cubature of order {diagnosis.Order}, so the formula is not exact: "
            + $"{bound}; the method auto has no such error";
    }

    private static string OffTheSphere(Diagnosis diagnosis) =>
        Invariant($"the result contradicts |X| = 1, by {diagnosis.Figures[FigureName.Defect]:0.0e0}: ")
        + "the sphere domain needs samples of unit length";

    private static string Outliers(Diagnosis diagnosis)
    {
        string subject = diagnosis.Subjects.Count == 1 ? "a sensor disagrees" : "sensors disagree";
        return $"{subject} with the rest: {SensorSet.Names(diagnosis.Subjects)}";
    }
}
