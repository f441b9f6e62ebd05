using System.Diagnostics;
using System.Runtime.CompilerServices;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// A row's sum and gradient for lines and planes, where a pair fits the registers and the kernel is a polynomial in s_1
/// and s_2 for Horner's scheme. This is several times as fast as <see cref="PairKernel{T}"/>, whose notation it shares.
/// </summary>
internal sealed unsafe class SmallRankKernel<T>
    where T : unmanaged, IReals<T>
{
    /// <summary>By falling powers of s_2, and within those by falling powers of s_1.</summary>
    private readonly AlignedBuffer<T> coefficients;

    /// <summary>The kernel's degree, in which s_2 counts twice.</summary>
    private readonly int degree;

    private readonly int highestPowerOfS2;

    public SmallRankKernel(Kernel kernel)
    {
        foreach (var (partition, _) in kernel.Terms)
        {
            Debug.Assert(partition[0] <= 2, "The kernel must be one of lines or of planes.");
            degree = Math.Max(degree, partition.Weight);
            highestPowerOfS2 = Math.Max(highestPowerOfS2, partition.Span.Count(2));
        }

        coefficients = new AlignedBuffer<T>((highestPowerOfS2 + 1) * (degree + 1));
        foreach (var (partition, coefficient) in kernel.Terms)
        {
            var value = DoubleDouble.From(coefficient);
            coefficients.Span[PlaceOf(partition)] = T.All(value.High, value.Low);
        }
    }

    /// <summary>In double-double not even these pairs fit the registers.</summary>
    public static bool Serves(int rank) => rank <= 2 && !FrameLanes<T>.IsPrecise;

    /// <summary>Returns Σ ω·K(u,v) over the lines v, and adds Σ ω·∇K to the gradient in u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T SumOverLines(T* u, FrameLanes<T> lines, T* gradient)
    {
        Debug.Assert(lines.Rows == 1);
        nint dim = lines.Columns;
        T* v = lines.Group(0);
        T* end = v + (lines.Groups * (dim + 1));
        T sum = default;
        for (; v < end; v += dim + 1)
        {
            T c = SmallMatrices<T>.Dot(u, v, dim);
            T value = Horner(coefficients.Start, degree, c * c, out T byS1);
            T weight = v[dim];
            sum = T.MultiplyAdd(weight, value, sum);

            // ∇K = K_1·2c·v, since s_1 = c².
            T factor = byS1 * weight * (c + c);
            for (nint i = 0; i < dim; i++)
                gradient[i] = T.MultiplyAdd(factor, v[i], gradient[i]);
        }

        return sum;
    }

    /// <summary>The same for planes, whose frames have two rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T SumOverPlanes(T* u, FrameLanes<T> planes, T* gradient)
    {
        Debug.Assert(planes.Rows == 2);
        nint dim = planes.Columns;
        T* v = planes.Group(0);
        T* end = v + (planes.Groups * ((2 * dim) + 1));
        T sum = default;
        for (; v < end; v += (2 * dim) + 1)
        {
            var c = TwoByTwo<T>.Overlap(u, v, dim);
            var a = c.TimesTranspose();
            T s1 = a.M00 + a.M11;
            T s2 = T.MultiplyAdd(a.M00, a.M00, T.MultiplyAdd(a.M01 + a.M01, a.M01, a.M11 * a.M11));
            T value = NestedHorner(s1, s2, out T byS1, out T byS2);
            T weight = v[2 * dim];
            sum = T.MultiplyAdd(weight, value, sum);

            // ∇K = (4·K_2·A + 2·K_1·I)·C·V.
            T twice = weight + weight;
            var slope = a.ScaledAndShifted(scale: byS2 * (twice + twice), shift: byS1 * twice);
            slope.Times(c).AddProduct(v, dim, gradient);
        }

        return sum;
    }

    /// <summary>A polynomial by falling powers, and its derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Horner(T* polynomial, int degree, T x, out T derivative)
    {
        T value = polynomial[0];
        derivative = default;
        for (nint i = 1; i <= degree; i++)
        {
            derivative = T.MultiplyAdd(derivative, x, value);
            value = T.MultiplyAdd(value, x, polynomial[i]);
        }

        return value;
    }

    /// <summary>
    /// K and its two derivatives, by Horner's scheme in s_2 on coefficients that are polynomials in s_1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T NestedHorner(T s1, T s2, out T byS1, out T byS2)
    {
        T value = default;
        byS1 = default;
        byS2 = default;
        T* polynomial = coefficients.Start;
        for (int degreeInS1 = degree - (2 * highestPowerOfS2); degreeInS1 <= degree; degreeInS1 += 2)
        {
            T coefficient = Horner(polynomial, degreeInS1, s1, out T coefficientByS1);
            polynomial += degreeInS1 + 1;
            byS2 = T.MultiplyAdd(byS2, s2, value);
            byS1 = T.MultiplyAdd(byS1, s2, coefficientByS1);
            value = T.MultiplyAdd(value, s2, coefficient);
        }

        return value;
    }

    /// <summary>Where a monomial's coefficient stands: after the polynomials of the higher powers of s_2.</summary>
    private int PlaceOf(Partition monomial)
    {
        int before = 0;
        for (int power = monomial.Span.Count(2) + 1; power <= highestPowerOfS2; power++)
            before += degree - (2 * power) + 1;
        return before + degree - monomial.Weight;
    }
}
