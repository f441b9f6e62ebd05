using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The Hessian of the kernel in the k² entries of the overlap C, in the notation of <see cref="PairKernel{T}"/>. By the
/// chain rule it is Σ K_jl·∇s_j ⊗ ∇s_l + Σ K_j·∇²s_j, where subscripts of K are derivatives by the traces.
/// </summary>
internal sealed unsafe class KernelHessian<T>
    where T : unmanaged, ILanes<T>
{
    private readonly KernelProgram program;
    private readonly PairKernel<T> kernel;
    private readonly int rank;

    /// <summary>The entries of C.</summary>
    private readonly int size;

    /// <summary>The Hessian by rows, and then room for two k × k matrices.</summary>
    private readonly AlignedBuffer<T> memory;

    public KernelHessian(KernelProgram program, PairKernel<T> kernel, int rank)
    {
        int lastTrace = program.TraceCount - 1;
        Debug.Assert(
            program.SecondDerivative(lastTrace, lastTrace) + 1 < program.Starts.Count,
            "The program must hold second derivatives."
        );
        this.program = program;
        this.kernel = kernel;
        this.rank = rank;
        size = rank * rank;
        memory = new AlignedBuffer<T>((size + 2L) * size);
    }

    /// <summary>The derivatives by one entry of C and each of the others. The next entry's row follows it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Row(int entry) => memory.Start + (entry * size);

    /// <summary>Computes the Hessian at the pairs that the kernel has last evaluated.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute()
    {
        new Span<T>(Row(0), size * size).Clear();
        for (int j = 0; j < program.TraceCount; j++)
        {
            for (int l = 0; l < program.TraceCount; l++)
                AddProductOfGradients(j, l);
        }

        for (int entry = 0; entry < size; entry++)
            AddHessiansOfTraces(entry);
    }

    /// <summary>Adds the term of s_(j+1) and s_(l+1), whose gradients are 2(j+1)·N_j and 2(l+1)·N_l.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProductOfGradients(int j, int l)
    {
        T factor = kernel.Value(program.SecondDerivative(j, l)) * T.All(4 * (j + 1) * (l + 1));
        T* left = kernel.Power(j);
        T* right = kernel.Power(l);
        int length = size;
        for (int x = 0; x < length; x++)
        {
            T scale = factor * left[x];
            T* row = Row(x);
            for (int y = 0; y < length; y++)
                row[y] = T.MultiplyAdd(scale, right[y], row[y]);
        }
    }

    /// <summary>Adds Σ_j ∂K/∂s_(j+1)·2(j+1)·dN_j to an entry's row, where d is the derivative by that entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddHessiansOfTraces(int entry)
    {
        int length = size;
        T* row = Row(entry);
        T* change = memory.Start + (length * length);
        T* nextChange = change + length;

        // N_0 is C itself.
        new Span<T>(change, length).Clear();
        change[entry] = T.All(1);
        for (int j = 0; j < program.TraceCount; j++)
        {
            if (j > 0)
            {
                DifferentiateNextPower(entry, kernel.Power(j - 1), change, nextChange);
                T* spare = change;
                change = nextChange;
                nextChange = spare;
            }

            T factor = kernel.Value(program.FirstDerivative(j)) * T.All(2 * (j + 1));
            for (int y = 0; y < length; y++)
                row[y] = T.MultiplyAdd(factor, change[y], row[y]);
        }
    }

    /// <summary>From N and dN to d(A·N) = A·dN + C·dCᵀ·N + dC·Cᵀ·N, where dC is 1 at the entry and else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DifferentiateNextPower(int entry, T* power, T* change, T* result)
    {
        int k = rank;
        var (row, column) = Math.DivRem(entry, k);
        T* c = kernel.Overlap;
        for (int b = 0; b < k; b++)
        {
            for (int a = 0; a < k; a++)
            {
                T firstTerm = SmallMatrices<T>.Dot(kernel.Square + (a * k), change + b, k, strideOfY: k);
                result[(a * k) + b] = T.MultiplyAdd(c[(a * k) + column], power[(row * k) + b], firstTerm);
            }

            // The last term has only the entry's row.
            T lastTerm = default;
            for (int e = 0; e < k; e++)
                lastTerm = T.MultiplyAdd(c[(e * k) + column], power[(e * k) + b], lastTerm);
            result[(row * k) + b] += lastTerm;
        }
    }
}
