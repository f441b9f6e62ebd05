namespace ZonalFusion.Numeric;

/// <summary>Tests moments against |X| = 1.</summary>
internal static class SphereCheck
{
    /// <summary>Unit vectors that were stored in single precision still pass.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>The scatter is a typical error, and the largest of many may be this many times as much.</summary>
    private const double ScatterMargin = 3;

    public static IEnumerable<Diagnosis> Diagnose(Moments moments)
    {
        double defect = Defect(moments);
        if (defect > Tolerance + ExplainedByScatter(moments))
            yield return new(DiagnosisKind.OffTheSphere, moments.Order, subjects: [], (FigureName.Defect, defect));
    }

    /// <summary>
    /// On the sphere the mean lies in the ball, and the trace of each raw moment is the one two orders lower.
    /// </summary>
    private static double Defect(Moments moments)
    {
        double defect = Math.Sqrt(Blas.Dot(moments.Mean, moments.Mean)) - 1;
        for (int order = 2; order <= moments.Order; order++)
        {
            ReadOnlySpan<double> lower = order == 2 ? [1] : moments.Raw(order - 2).Packed;
            var difference = new double[lower.Length];
            moments.Layout.Trace(order, moments.Raw(order).Packed, difference);
            Blas.AddScaled(-1, lower, difference);
            defect = Math.Max(defect, Blas.Largest(difference));
        }

        return defect;
    }

    /// <summary>A trace adds up the errors of d moments.</summary>
    private static double ExplainedByScatter(Moments moments) =>
        moments.Errors.ScatterByOrder is { } scatter ? ScatterMargin * moments.Dim * scatter.Max() : 0;
}
