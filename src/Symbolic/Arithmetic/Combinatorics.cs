using System.Numerics;

namespace ZonalFusion.Symbolic;

internal static class Combinatorics
{
    public static BigInteger Factorial(int n)
    {
        var product = BigInteger.One;
        for (int i = 2; i <= n; i++)
            product *= i;
        return product;
    }

    public static BigInteger Binomial(long n, long k)
    {
        if (k < 0 || k > n)
            return BigInteger.Zero;
        var product = BigInteger.One;
        for (long i = 1; i <= Math.Min(k, n - k); i++)
            product = product * (n - i + 1) / i;
        return product;
    }

    public static BigInteger Multinomial(IEnumerable<int> counts)
    {
        var product = BigInteger.One;
        int total = 0;
        foreach (int count in counts)
            product *= Binomial(total += count, count);
        return product;
    }

    /// <summary>(-1)^n.</summary>
    public static int Sign(int n) => 1 - (2 * (n & 1));

    public static BigInteger LeastCommonMultiple(BigInteger a, BigInteger b) =>
        a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>Every vector of non-negative integers with this sum and under these bounds, largest first.</summary>
    public static IEnumerable<int[]> Compositions(int sum, IReadOnlyList<int> bounds)
    {
        var parts = new int[bounds.Count];
        for (int from = 0, left = sum; ; )
        {
            for (int i = from; i < parts.Length; i++)
                left -= parts[i] = Math.Min(left, bounds[i]);
            if (left > 0)
                yield break;
            yield return (int[])parts.Clone();

            // Move one unit to the right from the last place that can give one.
            long room = 0;
            for (from = parts.Length - 1; from >= 0 && (parts[from] == 0 || room <= left); from--)
                (left, room) = (left + parts[from], room + bounds[from]);
            if (from < 0)
                yield break;
            parts[from++]--;
            left++;
        }
    }
}
