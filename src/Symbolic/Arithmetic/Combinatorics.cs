using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Counting, in integers of any size.</summary>
internal static class Combinatorics
{
    public static BigInteger Factorial(int n)
    {
        var product = BigInteger.One;
        for (int i = 2; i <= n; i++)
            product *= i;
        return product;
    }

    /// <summary>C(n,k), which is 0 unless 0 ≤ k ≤ n.</summary>
    public static BigInteger Binomial(long n, long k)
    {
        if (k < 0 || k > n)
            return BigInteger.Zero;
        long factors = Math.Min(k, n - k);
        var product = BigInteger.One;
        for (long i = 1; i <= factors; i++)
            product = product * (n - i + 1) / i;
        return product;
    }

    /// <summary>(Σ counts)! / Π count!.</summary>
    public static BigInteger Multinomial(IEnumerable<int> counts)
    {
        var product = BigInteger.One;
        int total = 0;
        foreach (int count in counts)
        {
            total += count;
            product *= Binomial(total, count);
        }

        return product;
    }

    /// <summary>(−1)^n.</summary>
    public static int Sign(int n) => 1 - (2 * (n & 1));

    public static BigInteger LeastCommonMultiple(BigInteger a, BigInteger b) =>
        a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>Every vector with this sum and with entries from 0 to these bounds, in falling order.</summary>
    public static IEnumerable<int[]> Compositions(int sum, IReadOnlyList<int> bounds)
    {
        var parts = new int[bounds.Count];
        bool found = TryFill(parts, bounds, start: 0, sum);
        while (found)
        {
            yield return (int[])parts.Clone();
            found = TryAdvance(parts, bounds);
        }
    }

    /// <summary>Spreads the sum over the places from start on, as far to the left as the bounds allow.</summary>
    private static bool TryFill(int[] parts, IReadOnlyList<int> bounds, int start, int sum)
    {
        int left = sum;
        for (int i = start; i < parts.Length; i++)
        {
            parts[i] = Math.Min(left, bounds[i]);
            left -= parts[i];
        }

        return left == 0;
    }

    /// <summary>Moves one unit to the right from the last place that can give one.</summary>
    private static bool TryAdvance(int[] parts, IReadOnlyList<int> bounds)
    {
        int sumToTheRight = 0;
        long roomToTheRight = 0;
        for (int i = parts.Length - 1; i >= 0; i--)
        {
            if (parts[i] > 0 && roomToTheRight > sumToTheRight)
            {
                parts[i]--;
                return TryFill(parts, bounds, i + 1, sumToTheRight + 1);
            }

            sumToTheRight += parts[i];
            roomToTheRight += bounds[i];
        }

        return false;
    }
}
