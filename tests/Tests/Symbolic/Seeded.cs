using CsCheck;

namespace ZonalFusion.Tests;

internal static class Seeded
{
    /// <summary>Every case comes from one fixed stream, so that a run repeats; CsCheck's own seed fixes only the first.</summary>
    public static void Check<T>(Gen<T> generator, int cases, Action<T> property)
    {
        var stream = new PCG(1, 20160127);
        for (int i = 0; i < cases; i++)
            property(generator.Generate(stream, null, out _));
    }
}
