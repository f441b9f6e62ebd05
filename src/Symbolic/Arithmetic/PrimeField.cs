using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Numbers, and polynomials in one variable with the lowest power first, modulo a prime. The prime is below 2^31, so
/// that a product of two residues fits a long.
/// </summary>
internal readonly struct PrimeField(long prime)
{
    public const long LargestPrime = int.MaxValue;

    public long Prime => prime;

    /// <summary>The field of the next smaller prime.</summary>
    public PrimeField Next()
    {
        long candidate = prime - 2;
        while (HasOddDivisor(candidate))
            candidate -= 2;
        return new PrimeField(candidate);
    }

    /// <summary>The residue from 0 to the prime.</summary>
    public long Reduce(long value)
    {
        long rest = value % prime;
        return rest < 0 ? rest + prime : rest;
    }

    public long Reduce(BigInteger value) => Reduce((long)(value % prime));

    /// <summary>value^(prime − 2), by Fermat's little theorem.</summary>
    public long Inverse(long value)
    {
        long result = 1;
        long square = value;
        for (long exponent = prime - 2; exponent > 0; exponent >>= 1)
        {
            if ((exponent & 1) == 1)
                result = result * square % prime;
            square = square * square % prime;
        }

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
        Span<long> gcd = left.TrimEnd(0L).ToArray();
        Span<long> divisor = right.TrimEnd(0L).ToArray();
        while (!divisor.IsEmpty)
        {
            var remainder = Remainder(gcd, divisor);
            gcd = divisor;
            divisor = remainder;
        }

        if (gcd.IsEmpty)
            return [];
        long scale = Inverse(gcd[^1]) * lead % prime;
        foreach (ref long coefficient in gcd)
            coefficient = coefficient * scale % prime;
        return gcd.ToArray();
    }

    /// <summary>Turns the values at first, first + 1, … into the coefficients of the polynomial through them.</summary>
    public void Interpolate(Span<long> values, long first)
    {
        // Divided differences give Newton's form.
        for (int step = 1; step < values.Length; step++)
        {
            long inverse = Inverse(step);
            for (int i = values.Length - 1; i >= step; i--)
                values[i] = Reduce((values[i] - values[i - 1]) * inverse);
        }

        // Horner's scheme multiplies it out.
        for (int node = values.Length - 2; node >= 0; node--)
        {
            for (int i = node; i < values.Length - 1; i++)
                values[i] = Reduce(values[i] - ((first + node) * values[i + 1]));
        }
    }

    private static bool HasOddDivisor(long number)
    {
        for (long divisor = 3; divisor * divisor <= number; divisor += 2)
        {
            if (number % divisor == 0)
                return true;
        }

        return false;
    }

    /// <summary>Overwrites the dividend, and returns the part of it that holds the remainder.</summary>
    private Span<long> Remainder(Span<long> dividend, ReadOnlySpan<long> divisor)
    {
        long inverse = Inverse(divisor[^1]);
        while (dividend.Length >= divisor.Length)
        {
            long factor = prime - (dividend[^1] * inverse % prime);
            var top = dividend[^divisor.Length..];
            for (int i = 0; i < divisor.Length; i++)
                top[i] = (top[i] + (factor * divisor[i])) % prime;
            dividend = dividend.TrimEnd(0L);
        }

        return dividend;
    }
}
