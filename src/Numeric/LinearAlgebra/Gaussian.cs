using MathNet.Numerics.Distributions;

namespace ZonalFusion.Numeric;

/// <summary>Seeded standard normal random numbers.</summary>
internal sealed class Gaussian(int seed)
{
    /// <summary>Eight doubles, which allows for the copies that sensors made of the frames will hold.</summary>
    private const double BytesPerFrameEntry = 64;

    /// <summary>The stream that the normal numbers are drawn from.</summary>
    public Random Uniform { get; } = new SeededRandom(seed);

    public double[] Next(int count)
    {
        var values = new double[count];
        for (int i = 0; i < count; i++)
            values[i] = Normal.Sample(Uniform, mean: 0, stddev: 1);
        return values;
    }

    /// <summary>Uniformly random orthonormal frames of k rows, one after another.</summary>
    public double[] Frames(int count, int rank, int dim)
    {
        NumericLimits.RequireMemory(BytesPerFrameEntry * count * rank * dim, $"{count} sensors of {rank} x {dim}");
        double[] frames = Next(checked(count * rank * dim));
        Frame.OrthonormalizeAll(frames, rank, dim);
        return frames;
    }
}
