namespace ZonalFusion.Numeric;

/// <summary>
/// Finds the sensors that disagree with the rest. Least squares smears a faulty sensor's error over its neighbours,
/// so suspects are left out and the others fitted again; a sensor is named if it then stands out against that fit.
/// </summary>
internal static class Outliers
{
    private const double Suspect = 3,
        Guilty = 10;
    private const int Rounds = 12,
        FewSensors = 60;

    public static IEnumerable<int> Find(
        Fuser fuser,
        double[] input,
        double[] squaredMisfits,
        double rounding,
        CancellationToken cancellationToken
    )
    {
        double[] weights = [.. fuser.System.PositiveWeights],
            misfits = Array.ConvertAll(squaredMisfits, Math.Sqrt);
        double floor = Math.Max(1e-9, 100 * rounding);
        List<int> suspects = [],
            named = [];
        for (int round = 0; round < Rounds && misfits.Length > 0; round++)
        {
            int[] kept =
            [
                .. Enumerable.Range(0, weights.Length).Where(j => weights[j] > 0).OrderByDescending(j => misfits[j]),
            ];
            double worst = misfits[kept[0]],
                median = misfits[kept[kept.Length / 2]];

            // The rest must have numbers to spare, or they fit anything.
            int spare =
                kept.Length
                - 1
                - (fuser.System.High.Length(fuser.System.Order) / fuser.System.Low.Length(fuser.System.Order));
            int budget = Math.Min((spare + 1) / 2, (weights.Length / 4) + 1 - suspects.Count);
            bool fewAndUntried = weights.Length <= FewSensors && round < 3 && named.Count == 0;
            if (worst <= floor || budget < 1 || (worst < Suspect * median && !fewAndUntried))
                break;
            foreach (
                int j in kept.Take(budget)
                    .Where((j, place) => place == 0 || misfits[j] > Math.Max(0.6 * worst, Suspect * median))
            )
            {
                suspects.Add(j);
                weights[j] = 0;
            }

            Array.Clear(misfits);
            if (!fuser.Run(input, new double[fuser.MomentsLength], weights, misfits, cancellationToken).Converged)
                break;
            misfits = Array.ConvertAll(misfits, Math.Sqrt);

            // Fitted sensors show less than their noise, and those left out show more, both by the share of numbers to spare.
            double[] rest = [.. misfits.Where((_, j) => weights[j] > 0).Order()];
            double spareShare = 1 - ((double)fuser.MomentsLength / (rest.Length * fuser.System.Low.SeriesLength));
            double threshold = Math.Max(floor, Guilty * rest[rest.Length / 2] / Math.Max(spareShare, 0.01));
            named = suspects.FindAll(j => misfits[j] > threshold);
            if (named.Count == 0 && round >= 2)
                break;
        }

        return named.Order();
    }
}
