using System.Numerics;
using MathNet.Numerics.Random;

namespace ZonalFusion.Numeric;

/// <summary>
/// The doubles and the integers in a range that Math.NET's <see cref="MersenneTwister"/> gives, taken from its plain
/// sequence. Constructing one of its random sources would load OpenSSL, and abort the process where there is none.
/// </summary>
internal sealed class SeededRandom(int seed) : Random(seed)
{
    /// <summary>Each double of the sequence is one 32-bit word of the generator, divided by this.</summary>
    private const double WordRange = 4294967296.0;

    private readonly IEnumerator<double> sequence = MersenneTwister.DoubleSequence(seed).GetEnumerator();

    public override double NextDouble()
    {
        sequence.MoveNext();
        return sequence.Current;
    }

    /// <summary>Draws as many bits as the range needs until they fall within it, which avoids any bias.</summary>
    public override int Next(int minValue, int maxValue)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(minValue, maxValue);
        int range = maxValue - minValue;
        if (range == 1)
            return minValue;

        int unusedBits = BitOperations.LeadingZeroCount((uint)range - 1);
        uint offset;
        do
        {
            offset = NextFourBytes() >> unusedBits;
        } while (offset >= range);
        return minValue + (int)offset;
    }

    protected override double Sample() => NextDouble();

    /// <summary>The lowest bytes of four words.</summary>
    private uint NextFourBytes()
    {
        uint bytes = 0;
        for (int place = 0; place < sizeof(uint); place++)
        {
            uint word = (uint)(NextDouble() * WordRange);
            bytes |= (word & byte.MaxValue) << (8 * place);
        }

        return bytes;
    }
}
