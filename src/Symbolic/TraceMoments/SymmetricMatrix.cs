using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>An exact symmetric matrix: integers over one denominator.</summary>
internal sealed class SymmetricMatrix(BigInteger[] numerators, int size, BigInteger denominator)
{
    private readonly BigInteger[] numerators = numerators;

    public int Size => size;

    public BigInteger Denominator => denominator;

    public static (int Row, int Column)? FirstAsymmetry(Rational[,] matrix) => ExactMatrix.FirstAsymmetry(matrix);

    public static SymmetricMatrix SymmetricPartOf(Rational[,] matrix)
    {
        int size = ExactMatrix.RequireSquare(matrix);
        var cells = Enumerable
            .Range(0, size * size)
            .Select(i => ((matrix[i / size, i % size] + matrix[i % size, i / size]) / 2).Reduced())
            .ToArray();
        var common = cells.Aggregate(BigInteger.One, (multiple, cell) =>
            Combinatorics.LeastCommonMultiple(multiple, cell.Denominator)
        );
        return new(Array.ConvertAll(cells, cell => cell.Numerator * (common / cell.Denominator)), size, common);
    }

    /// <summary>The sum of the integer matrices, with matrix i negated where bit i of <paramref name="signs"/> is set.</summary>
    public static SymmetricMatrix SignedSumOfNumerators(SymmetricMatrix[] matrices, int signs)
    {
        var sum = new BigInteger[matrices[0].numerators.Length];
        for (int m = 0; m < matrices.Length; m++)
        {
            for (int i = 0; i < sum.Length; i++)
                sum[i] += Combinatorics.Sign(signs >> m) * matrices[m].numerators[i];
        }

        return new(sum, matrices[0].Size, 1);
    }

    /// <summary>The traces of the powers 0 to <paramref name="highest"/> of the integer matrix.</summary>
    public BigInteger[] PowerSums(int highest, CancellationToken cancellationToken = default)
    {
        var sums = new BigInteger[highest + 1];
        BigInteger[] lower =
            [.. Enumerable.Range(0, size * size).Select(i => i % (size + 1) == 0 ? BigInteger.One : BigInteger.Zero)],
            upper = numerators;
        sums[0] = size;
        for (int power = 1; power <= highest; power++)
        {
            // tr M^(a+b) is the inner product of M^a and M^b.
            sums[power] = Dot(lower, upper);
            if (power % 2 == 1)
                lower = upper;
            else if (power < highest)
                upper = Times(upper, cancellationToken);
        }

        return sums;
    }

    private static BigInteger Dot(ReadOnlySpan<BigInteger> left, ReadOnlySpan<BigInteger> right)
    {
        var sum = BigInteger.Zero;
        for (int i = 0; i < left.Length; i++)
            sum += left[i] * right[i];
        return sum;
    }

    private BigInteger[] Times(BigInteger[] power, CancellationToken cancellationToken)
    {
        var product = new BigInteger[power.Length];
        Cores.For(
            size,
            size > 30,
            i =>
            {
                for (int j = i; j < size; j++)
                {
                    product[(i * size) + j] = product[(j * size) + i] = Dot(
                        power.AsSpan(i * size, size),
                        numerators.AsSpan(j * size, size)
                    );
                }
            },
            cancellationToken
        );
        return product;
    }
}
