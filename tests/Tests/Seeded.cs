using System.Globalization;
using CsCheck;

namespace ZonalFusion.Tests;

/// <summary>Property tests that repeat from run to run, and whose failures shrink.</summary>
internal static class Seeded
{
    private const int ShrinkAttempts = 300;

    /// <summary>ZONALFUSION_CASES=20 runs twenty times as many cases of every property.</summary>
    private static readonly int Multiplier = int.Parse(
        Environment.GetEnvironmentVariable("ZONALFUSION_CASES") ?? "1",
        CultureInfo.InvariantCulture
    );

    /// <summary>
    /// CsCheck's own seed fixes only the first case, so the cases come from one fixed stream, and CsCheck takes over
    /// from the first that fails.
    /// </summary>
    public static void Check<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var stream = new PCG(1, 20160127);
        for (int i = 0; i < cases * Multiplier; i++)
        {
            string seed = stream.ToString();
            var value = generator.Generate(stream, null, out _);
            try
            {
                property(value);
            }
            catch (Exception)
            {
                generator.Sample(property, seed: seed, iter: ShrinkAttempts, threads: 1);
                throw;
            }
        }
    }
}
