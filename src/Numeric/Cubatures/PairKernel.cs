using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>Evaluates a kernel program on pairs of frames U and V, one pair in each lane. It serves one thread.</summary>
internal sealed unsafe class PairKernel<T>
    where T : unmanaged, IReals<T>
{
    private readonly AlignedBuffer<T> memory;
    private readonly int[] parents,
        factors,
        termMonomials,
        starts;
    private readonly int rank,
        powers;
    private readonly T* traces,
        monomials,
        coefficients;

    public PairKernel(KernelProgram program, int rank)
    {
        (this.rank, powers) = (rank, program.Powers);
        (parents, factors) = (
            [.. program.Monomials.Select(m => m.Parent)],
            [.. program.Monomials.Select(m => m.Power - 1)]
        );
        (termMonomials, starts) = ([.. program.Terms.Select(term => term.Monomial)], [.. program.Starts]);
        memory = new AlignedBuffer<T>(((powers + 1L) * rank * rank) + powers + parents.Length + termMonomials.Length);
        Overlap = memory.Start;
        Square = Overlap + (powers * rank * rank);
        traces = Square + (rank * rank);
        monomials = traces + powers;
        coefficients = monomials + parents.Length;
        monomials[0] = T.All(1);
        for (int i = 0; i < termMonomials.Length; i++)
            coefficients[i] = T.All(program.Terms[i].Coefficient.High, program.Terms[i].Coefficient.Low);
    }

    /// <summary>C = U·Vᵀ, which the caller fills in, followed by N_j = A^j·C. Then s_(j+1) = ⟨N_j, C⟩, with the gradient 2(j+1)·N_j in C.</summary>
    public T* Overlap { get; }

    /// <summary>A = C·Cᵀ, where the program has more than s_1.</summary>
    public T* Square { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dot(T* x, T* y, nint length, nint strideY = 1)
    {
        T sum = *x * *y;
        for (nint i = 1; i < length; i++)
            sum = T.MultiplyAdd(x[i], y[i * strideY], sum);
        return sum;
    }

    /// <summary>result = left·rightᵀ, for matrices by rows of the given length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MultiplyTransposed(T* left, T* right, int rows, nint length, T* result)
    {
        for (int a = 0; a < rows; a++, left += length)
        {
            for (int b = 0; b < rows; b++)
                *result++ = Dot(left, right + (b * length), length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate()
    {
        int k = rank,
            size = k * k;
        T* c = Overlap,
            power = c;
        if (powers > 1)
            MultiplyTransposed(c, c, k, k, Square);
        traces[0] = Dot(c, c, size);
        for (int j = 1; j < powers; j++, power += size)
        {
            for (int a = 0; a < k; a++)
            {
                for (int b = 0; b < k; b++)
                    power[size + (a * k) + b] = Dot(Square + (a * k), power + b, k, k);
            }

            traces[j] = Dot(power + size, c, size);
        }

        for (int i = 1; i < parents.Length; i++)
            monomials[i] = monomials[parents[i]] * traces[factors[i]];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Value(int polynomial)
    {
        T sum = default;
        for (int i = starts[polynomial], end = starts[polynomial + 1]; i < end; i++)
            sum = T.MultiplyAdd(coefficients[i], monomials[termMonomials[i]], sum);
        return sum;
    }

    /// <summary>The gradient of the first kernel in C, times a factor; <paramref name="first"/> is the polynomial ∂K/∂s_1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradient(int first, T factor, T* result)
    {
        for (int j = 0, size = rank * rank; j < powers; j++)
        {
            T slope = Value(first + j) * factor * T.All(2 * (j + 1));
            for (int i = 0; i < size; i++)
                result[i] = T.MultiplyAdd(slope, Overlap[(j * size) + i], j == 0 ? default : result[i]);
        }
    }
}
