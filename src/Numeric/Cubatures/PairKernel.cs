using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Evaluates a kernel program on pairs of frames U and V, one pair in each lane. With the overlap C = U·Vᵀ, A = C·Cᵀ
/// and N_j = A^j·C, the trace s_(j+1) is ⟨N_j, C⟩, and its gradient in C is 2(j+1)·N_j. It serves one thread.
/// </summary>
internal sealed unsafe class PairKernel<T>
    where T : unmanaged, IReals<T>
{
    private readonly int rank;
    private readonly int traceCount;
    private readonly int firstDerivative;

    // The program's lists as plain arrays, for the inner loops.
    private readonly int[] monomialParents;
    private readonly int[] monomialTraces;
    private readonly int[] termMonomials;
    private readonly int[] termStarts;

    // All pointers point into this.
    private readonly AlignedBuffer<T> memory;
    private readonly T* traces;
    private readonly T* monomials;
    private readonly T* coefficients;

    public PairKernel(KernelProgram program, int rank)
    {
        this.rank = rank;
        traceCount = program.TraceCount;
        firstDerivative = program.FirstDerivative(trace: 0);
        monomialParents = [.. program.Monomials.Select(monomial => monomial.Parent)];
        monomialTraces = [.. program.Monomials.Select(monomial => monomial.Trace)];
        termMonomials = [.. program.Terms.Select(term => term.Monomial)];
        termStarts = [.. program.Starts];

        long matrixEntries = (traceCount + 1L) * rank * rank;
        memory = new AlignedBuffer<T>(matrixEntries + traceCount + monomialParents.Length + termMonomials.Length);
        Overlap = memory.Start;
        Square = Overlap + (traceCount * rank * rank);
        traces = Square + (rank * rank);
        monomials = traces + traceCount;
        coefficients = monomials + monomialParents.Length;

        monomials[0] = T.All(1);
        for (int i = 0; i < termMonomials.Length; i++)
            coefficients[i] = T.All(program.Terms[i].Coefficient.High, program.Terms[i].Coefficient.Low);
    }

    /// <summary>
    /// C, which the caller fills in before <see cref="Evaluate"/>. It is N_0, and the others follow it.
    /// </summary>
    public T* Overlap { get; }

    /// <summary>A, where the program uses more than s_1.</summary>
    public T* Square { get; }

    /// <summary>N_j.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Power(int j) => Overlap + (j * rank * rank);

    /// <summary>Computes the N_j, the traces and the monomials from the overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate()
    {
        int k = rank;
        T* overlap = Overlap;
        if (traceCount > 1)
            SmallMatrices<T>.MultiplyTransposed(overlap, overlap, k, k, Square);

        traces[0] = SmallMatrices<T>.Dot(overlap, overlap, k * k);
        for (int j = 1; j < traceCount; j++)
        {
            T* previous = Power(j - 1);
            T* power = Power(j);
            for (int a = 0; a < k; a++)
            {
                for (int b = 0; b < k; b++)
                    power[(a * k) + b] = SmallMatrices<T>.Dot(Square + (a * k), previous + b, k, strideOfY: k);
            }

            traces[j] = SmallMatrices<T>.Dot(power, overlap, k * k);
        }

        for (int i = 1; i < monomialParents.Length; i++)
            monomials[i] = monomials[monomialParents[i]] * traces[monomialTraces[i]];
    }

    /// <summary>One of the program's polynomials, at the pairs that were last evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public T Value(int polynomial)
    {
        T sum = default;
        int end = termStarts[polynomial + 1];
        for (int i = termStarts[polynomial]; i < end; i++)
            sum = T.MultiplyAdd(coefficients[i], monomials[termMonomials[i]], sum);
        return sum;
    }

    /// <summary>The first kernel's gradient in C, Σ_j ∂K/∂s_(j+1)·2(j+1)·N_j, times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradient(T factor, T* result)
    {
        int size = rank * rank;
        for (int j = 0; j < traceCount; j++)
        {
            T slope = Value(firstDerivative + j) * factor * T.All(2 * (j + 1));
            T* power = Power(j);
            for (int i = 0; i < size; i++)
            {
                T earlierTerms = j == 0 ? default : result[i];
                result[i] = T.MultiplyAdd(slope, power[i], earlierTerms);
            }
        }
    }
}
