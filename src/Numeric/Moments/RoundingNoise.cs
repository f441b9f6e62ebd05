namespace ZonalFusion.Numeric;

/// <summary>Finds the coordinates whose moments are lost in the rounding errors of larger ones.</summary>
internal static class RoundingNoise
{
    /// <summary>Six good digits are what a report prints.</summary>
    private const double TolerableError = 1e-6;

    public static List<int> Coordinates(Moments moments, int order)
    {
        if (moments.Noise is null)
            return [];
        moments.RequireReaches(order);

        double noise = moments.NoiseAt(order);
        List<int> noisy = [];
        for (int i = 0; i < moments.Dim; i++)
        {
            bool accurate = noise == 0 || noise <= TolerableError * NaturalSize(moments, i, order);
            if (!accurate)
                noisy.Add(i);
        }

        return noisy;
    }

    public static IEnumerable<Diagnosis> Diagnose(Moments moments)
    {
        var byOrder = Enumerable.Range(1, moments.Order).Select(order => Coordinates(moments, order)).ToList();
        int firstOrder = byOrder.FindIndex(noisy => noisy.Count > 0) + 1;
        if (firstOrder == 0)
            return [];
        var names = byOrder.SelectMany(noisy => noisy).Distinct().Order().Select(moments.NameOf);
        return [new(DiagnosisKind.RoundingNoise, firstOrder, names)];
    }

    /// <summary>
    /// A moment may vanish by symmetry, so its digits are counted from the spread; NaN if that is lost too.
    /// </summary>
    private static double NaturalSize(Moments moments, int coordinate, int order)
    {
        if (order > 1)
            return Math.Pow(moments.Deviation(coordinate), order);
        double spread = moments.Order > 1 ? moments.Deviation(coordinate) : 0;
        return double.MaxNumber(Math.Abs(moments.Mean[coordinate]), spread);
    }
}
