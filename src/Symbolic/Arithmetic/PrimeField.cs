using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Numbers and polynomials in one variable, lowest power first, modulo a prime below 2^31.</summary>
internal readonly struct PrimeField(long prime)
{
    public const long LargestPrime = int.MaxValue;

    public long Prime => prime;

    public static IEnumerable<PrimeField> All()
    {
        for (long candidate = LargestPrime; ; candidate -= 2)
        {
            long divisor = 3;
            while (divisor * divisor <= candidate && candidate % divisor != 0)
                divisor += 2;
            if (divisor * divisor > candidate)
                yield return new PrimeField(candidate);
        }
    }

    public long Reduce(long value) => value % prime is var rest && rest < 0 ? rest + prime : rest;

    public long Reduce(BigInteger value) => Reduce((long)(value % prime));

    public long Inverse(long value)
    {
        long result = 1;
        for (long exponent = prime - 2; exponent > 0; exponent >>= 1, value = value * value % prime)
            result = (exponent & 1) == 1 ? result * value % prime : result;
        return result;
    }

    public long Evaluate(ReadOnlySpan<long> polynomial, long x)
    {
        long sum = 0;
        for (int i = polynomial.Length - 1; i >= 0; i--)
            sum = ((sum * x) + polynomial[i]) % prime;
        return sum;
    }

    /// <summary>The greatest common divisor with <paramref name="lead"/> as its leading coefficient.</summary>
    public long[] Gcd(ReadOnlySpan<long> left, ReadOnlySpan<long> right, long lead = 1)
    {
        Span<long> a = left.TrimEnd(0L).ToArray(),
            b = right.TrimEnd(0L).ToArray();
        while (!b.IsEmpty)
        {
            for (long inverse = Inverse(b[^1]); a.Length >= b.Length; a = a.TrimEnd(0L))
            {
                long factor = prime - (a[^1] * inverse % prime);
                var top = a[^b.Length..];
                for (int i = 0; i < b.Length; i++)
                    top[i] = (top[i] + (factor * b[i])) % prime;
            }

            var remainder = a;
            a = b;
            b = remainder;
        }

        long scale = a.IsEmpty ? 0 : Inverse(a[^1]) * lead % prime;
        foreach (ref long coefficient in a)
            coefficient = coefficient * scale % prime;
        return a.ToArray();
    }

    /// <summary>Turns the values at first, first + 1, … into the coefficients of the polynomial through them.</summary>
    public void Interpolate(Span<long> values, long first)
    {
        for (int step = 1; step < values.Length; step++)
        {
            long inverse = Inverse(step);
            for (int i = values.Length - 1; i >= step; i--)
                values[i] = Reduce((values[i] - values[i - 1]) * inverse);
        }

        for (int node = values.Length - 2; node >= 0; node--)
        {
            for (int i = node; i < values.Length - 1; i++)
                values[i] = Reduce(values[i] - ((first + node) * values[i + 1]));
        }
    }
}
