namespace ZonalFusion.Tests;

/// <summary>Compares an exact mean with that of random draws.</summary>
internal static class MonteCarloMean
{
    private const double StandardErrors = 4;

    /// <summary>The standard error must be below a share of the mean, or else the comparison could not fail.</summary>
    public static void AssertAgrees(double exact, double[] draws, double largestRelativeError)
    {
        double mean = draws.Average();
        double variance = draws.Average(draw => (draw - mean) * (draw - mean));
        double error = Math.Sqrt(variance / draws.Length);
        Assert.InRange(exact, mean - (StandardErrors * error), mean + (StandardErrors * error));
        Assert.True(error < largestRelativeError * Math.Abs(mean));
    }
}
