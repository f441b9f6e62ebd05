using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace ZonalFusion.Numeric;

/// <summary>Seeded normal random numbers.</summary>
internal sealed class Gaussian(int seed)
{
    public Random Uniform { get; } = new MersenneTwister(seed, threadSafe: false);

    public double[] Next(int count)
    {
        var values = new double[count];
        for (int i = 0; i < count; i++)
            values[i] = Normal.Sample(Uniform, 0, 1);
        return values;
    }

    /// <summary>Uniformly random orthonormal frames of k rows, one after another.</summary>
    public double[] Frames(int count, int rank, int dim)
    {
        NumericLimits.RequireMemory(64.0 * count * rank * dim, $"{count} sensors of {rank} x {dim}");
        double[] frames = Next(checked(count * rank * dim));
        Frame.OrthonormalizeAll(frames, rank, dim);
        return frames;
    }
}
