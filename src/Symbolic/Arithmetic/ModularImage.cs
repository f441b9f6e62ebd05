namespace ZonalFusion.Symbolic;

/// <summary>
/// A polynomial modulo a prime, along one line in d and one in k. Factors survive in both,
/// so the image can prove cheaply that a factor is absent; that one is present takes an exact division.
/// </summary>
internal sealed class ModularImage
{
    private const long Prime = PrimeField.LargestPrime,
        FixedK = 1_234_567_891,
        FixedD = 987_654_323;
    private static readonly PrimeField Field = new(Prime);
    private readonly long[] inD,
        inK;

    public ModularImage(Polynomial polynomial)
    {
        inD = new long[polynomial.DegreeD + 1];
        inK = new long[polynomial.DegreeK + 1];
        var cells = polynomial.Cells;
        for (int e = inD.Length - 1, at = cells.Length - 1; e >= 0; e--)
        {
            for (int a = inK.Length - 1; a >= 0; a--, at--)
            {
                long residue = cells[at].IsZero ? 0 : (long)(cells[at] % Prime) + Prime;
                inD[e] = ((inD[e] * FixedK) + residue) % Prime;
                inK[a] = ((inK[a] * FixedD) + residue) % Prime;
            }
        }
    }

    /// <summary>The value at the point where the two lines cross.</summary>
    public long Value => Field.Evaluate(inD, FixedD);

    /// <summary>False only if timesD·d + timesK·k + constant, with timesD 0 or 1, is no factor.</summary>
    public bool MayHaveFactor(int timesD, int timesK, long constant)
    {
        long root = Field.Reduce(timesD == 0 ? -constant : -constant - (timesK * FixedK)),
            sum = 0;
        var line = timesD == 0 ? inK : inD;
        for (int i = line.Length - 1; i >= 0; i--)
            sum = (long)((ulong)((sum * root) + line[i]) % Prime);
        return sum == 0;
    }

    /// <summary>True only if the two polynomials have no common factor but a constant.</summary>
    public bool ProvesCoprime(ModularImage other) => Coprime(inD, other.inD) && Coprime(inK, other.inK);

    // A common factor keeps its degree on a line where one of the two leading coefficients does not vanish.
    private static bool Coprime(long[] left, long[] right) =>
        left.Length == 1
        || right.Length == 1
        || ((left[^1] != 0 || right[^1] != 0) && Field.Gcd(left, right).Length == 1);
}
