using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ZonalFusion.Numeric;

/// <summary>Operations on whole spans, compiled with full optimisation at their first call: a command is over before tiering starts.</summary>
internal static class Blas
{
    /// <summary>The relative spacing of doubles.</summary>
    public const double Epsilon = 2.220446049250313e-16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Vector<double>> a = MemoryMarshal.Cast<double, Vector<double>>(x),
            b = MemoryMarshal.Cast<double, Vector<double>>(y[..x.Length]);
        Vector<double> even = default,
            odd = default;
        int i = 0;
        for (; i + 1 < a.Length; i += 2)
        {
            (even, odd) = (
                Vector.MultiplyAddEstimate(a[i], b[i], even),
                Vector.MultiplyAddEstimate(a[i + 1], b[i + 1], odd)
            );
        }

        double sum = Vector.Sum(even + odd);
        for (i *= Vector<double>.Count; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>y += factor·x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double factor, ReadOnlySpan<double> x, Span<double> y)
    {
        var a = MemoryMarshal.Cast<double, Vector<double>>(x);
        var b = MemoryMarshal.Cast<double, Vector<double>>(y[..x.Length]);
        var scale = new Vector<double>(factor);
        for (int i = 0; i < a.Length; i++)
            b[i] = Vector.MultiplyAddEstimate(scale, a[i], b[i]);
        for (int i = a.Length * Vector<double>.Count; i < x.Length; i++)
            y[i] += factor * x[i];
    }

    /// <summary>Σ weights·x·y.</summary>
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> weights)
    {
        double sum = 0;
        for (int i = 0; i < weights.Length; i++)
            sum += weights[i] * x[i] * y[i];
        return sum;
    }

    public static void Scale(double factor, Span<double> x)
    {
        foreach (ref double value in x)
            value *= factor;
    }

    public static void Multiply(ReadOnlySpan<double> x, ReadOnlySpan<double> factors, Span<double> result)
    {
        for (int i = 0; i < factors.Length; i++)
            result[i] = x[i] * factors[i];
    }

    public static void Divide(Span<double> x, ReadOnlySpan<double> divisors)
    {
        for (int i = 0; i < divisors.Length; i++)
            x[i] /= divisors[i];
    }

    /// <summary>The largest absolute value; NaN if there is one.</summary>
    public static double Largest(ReadOnlySpan<double> x)
    {
        double largest = 0;
        foreach (double value in x)
            largest = Math.Max(largest, Math.Abs(value));
        return largest;
    }

    /// <summary>A power of two that brings the largest entry near 1, so that squares neither overflow nor vanish.</summary>
    public static double Normalizer(ReadOnlySpan<double> x) =>
        Largest(x) is > 0 and var largest ? Math.ScaleB(1, -Math.Clamp(Math.ILogB(largest), -1000, 1000)) : 1;
}
