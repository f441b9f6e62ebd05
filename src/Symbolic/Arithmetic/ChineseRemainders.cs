using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>The integers of least size that have given residues modulo several primes.</summary>
internal sealed class ChineseRemainders(int count)
{
    private readonly BigInteger[] values = new BigInteger[count];
    private BigInteger modulus = BigInteger.One;

    public int Count => values.Length;

    /// <summary>Whether the last prime changed no value, which suggests that they are final.</summary>
    public bool HasSettled { get; private set; }

    /// <summary>Adds to each value the multiple of the earlier primes that gives it its new residue.</summary>
    public void Add(long[] residues, PrimeField field)
    {
        long inverse = field.Inverse(field.Reduce(modulus));
        HasSettled = true;
        for (int i = 0; i < values.Length; i++)
        {
            long digit = field.Reduce((residues[i] - field.Reduce(values[i])) * inverse);
            if (2 * digit > field.Prime)
                digit -= field.Prime;
            values[i] += modulus * digit;
            HasSettled &= digit == 0;
        }

        modulus *= field.Prime;
    }

    public BigInteger[] ToArray() => (BigInteger[])values.Clone();
}
