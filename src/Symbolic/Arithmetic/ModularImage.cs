namespace ZonalFusion.Symbolic;

/// <summary>
/// A polynomial modulo a prime, along one line in d and one in k. Factors survive in both, so the image can prove
/// cheaply that a factor is absent; that one is present takes an exact division.
/// </summary>
internal sealed class ModularImage
{
    private const long Prime = PrimeField.LargestPrime;

    // Where the lines lie. Any numbers would do that are unlikely to be a root; an unlucky one only costs time.
    private const long FixedK = 1_234_567_891;
    private const long FixedD = 987_654_323;

    // With coefficients of fewer bits than these, the root of a linear factor is far from overflowing a long.
    private const int SlopeBits = 8;
    private const int ConstantBits = 40;

    private static readonly PrimeField Field = new(Prime);

    private readonly long[] inD;
    private readonly long[] inK;

    public ModularImage(Polynomial polynomial)
    {
        inD = new long[polynomial.DegreeD + 1];
        inK = new long[polynomial.DegreeK + 1];

        // Horner's scheme along the rows and along the columns at once.
        var cells = polynomial.Cells;
        for (int row = inD.Length - 1; row >= 0; row--)
        {
            for (int column = inK.Length - 1; column >= 0; column--)
            {
                var cell = cells[(row * inK.Length) + column];
                long residue = cell.IsZero ? 0 : (long)(cell % Prime) + Prime;
                inD[row] = ((inD[row] * FixedK) + residue) % Prime;
                inK[column] = ((inK[column] * FixedD) + residue) % Prime;
            }
        }
    }

    /// <summary>True only if the linear polynomial is no factor of the other.</summary>
    public static bool RulesOutFactor(Polynomial polynomial, Polynomial linear)
    {
        var timesD = linear[1, 0];
        var timesK = linear[0, 1];
        var constant = linear[0, 0];
        bool monic = timesD.IsZero ? timesK.IsOne : timesD.IsOne;
        bool small = timesK.GetBitLength() < SlopeBits && constant.GetBitLength() < ConstantBits;
        return monic && small && !polynomial.Image.MayHaveFactor((int)timesD, (int)timesK, (long)constant);
    }

    /// <summary>False only if timesD·d + timesK·k + constant, which must be monic, is no factor.</summary>
    public bool MayHaveFactor(int timesD, int timesK, long constant)
    {
        if (timesD == 0)
            return HasRoot(inK, Field.Reduce(-constant));
        return HasRoot(inD, Field.Reduce(-constant - (timesK * FixedK)));
    }

    /// <summary>True only if the two polynomials have no common factor but a constant.</summary>
    public bool ProvesCoprime(ModularImage other) => ProvesCoprime(inD, other.inD) && ProvesCoprime(inK, other.inK);

    /// <summary>Unlike the field's own evaluation, this divides by a constant, which takes no division.</summary>
    private static bool HasRoot(long[] line, long root)
    {
        long sum = 0;
        for (int i = line.Length - 1; i >= 0; i--)
            sum = (long)((ulong)((sum * root) + line[i]) % Prime);
        return sum == 0;
    }

    private static bool ProvesCoprime(long[] left, long[] right)
    {
        if (left.Length == 1 || right.Length == 1)
            return true;

        // A common factor keeps its degree on a line where one of the two leading coefficients does not vanish.
        bool keepsDegree = left[^1] != 0 || right[^1] != 0;
        return keepsDegree && Field.Gcd(left, right).Length == 1;
    }
}
