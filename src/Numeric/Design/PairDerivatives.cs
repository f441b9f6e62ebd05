using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// The mixed second derivatives of K(U + X·U⊥, V + Y·V⊥) by X and Y, for one U and a different V in each lane. With
/// B = (U; U⊥)·(V; V⊥)ᵀ in blocks, the overlap C is B11 and changes by X·B21 + B12·Yᵀ + X·B22·Yᵀ. The result has a row
/// for each entry of X and a column for each of Y. A last row and column belong to the weights, in which ω·ω'·K is
/// linear, and so hold the first derivatives and the value. It serves one thread.
/// </summary>
internal sealed unsafe class PairDerivatives<T>
    where T : unmanaged, ILanes<T>
{
    private readonly FrameLanes<T> bases;
    private readonly PairKernel<T> kernel;
    private readonly KernelHessian<T> hessian;
    private readonly int rank;
    private readonly int dim;

    /// <summary>The entries of X, and so the index of the weights' row and column.</summary>
    private readonly int freedom;

    // All pointers point into this.
    private readonly AlignedBuffer<T> memory;

    /// <summary>(U; U⊥), in every lane.</summary>
    private readonly T* firstBasis;

    /// <summary>B.</summary>
    private readonly T* overlap;

    /// <summary>The gradient G of K in C.</summary>
    private readonly T* gradient;

    /// <summary>The derivative of G by one entry of X.</summary>
    private readonly T* gradientChange;

    private readonly T* result;

    /// <summary>Serves the points whose orthogonal d × d matrices are given.</summary>
    public PairDerivatives(KernelProgram program, FrameLanes<T> bases, int rank)
    {
        Debug.Assert(bases.Rows == bases.Columns && rank < bases.Rows);
        this.bases = bases;
        this.rank = rank;
        dim = bases.Columns;
        freedom = rank * (dim - rank);
        kernel = new PairKernel<T>(program, rank);
        hessian = new KernelHessian<T>(program, kernel, rank);

        memory = new AlignedBuffer<T>((2L * dim * dim) + (2 * rank * rank) + ((freedom + 1L) * (freedom + 1)));
        firstBasis = memory.Start;
        overlap = firstBasis + (dim * dim);
        gradient = overlap + (dim * dim);
        gradientChange = gradient + (rank * rank);
        result = gradientChange + (rank * rank);
    }

    /// <summary>Makes this point U.</summary>
    public void SetFirst(int point) => bases.Broadcast(point, firstBasis);

    /// <summary>A row of the result of <see cref="Compute"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Row(int unknown)
    {
        Debug.Assert(unknown >= 0 && unknown <= freedom);
        return result + (unknown * (freedom + 1));
    }

    /// <summary>Computes the derivatives with the points of this group as V.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(int group)
    {
        int k = rank;
        SmallMatrices<T>.MultiplyTransposed(firstBasis, bases.Group(group), dim, dim, overlap);
        for (int a = 0; a < k; a++)
            new Span<T>(overlap + (a * dim), k).CopyTo(new Span<T>(kernel.Overlap + (a * k), k));
        kernel.Evaluate();
        kernel.Gradient(T.All(1), gradient);
        hessian.Compute();

        T* weightsRow = Row(freedom);
        int unknown = 0;
        for (int a = 0; a < k; a++)
        {
            for (int normal = k; normal < dim; normal++, unknown++)
            {
                FillRow(a, normal, Row(unknown));
                weightsRow[unknown] = DerivativeByY(a, normal);
            }
        }

        weightsRow[freedom] = kernel.Value(polynomial: 0);
    }

    /// <summary>The row for the entry of X that moves row a of U towards the given row of its basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FillRow(int a, int normal, T* row)
    {
        int k = rank;
        int d = dim;

        // This entry adds B's row of the normal to row a of C.
        T* normalRow = overlap + (normal * d);
        for (int entry = 0; entry < k * k; entry++)
            gradientChange[entry] = SmallMatrices<T>.Dot(normalRow, hessian.Row(a * k) + entry, k, strideOfY: k * k);

        // G meets X·B22·Yᵀ, and its change meets B12·Yᵀ.
        int column = 0;
        for (int b = 0; b < k; b++)
        {
            for (int otherNormal = k; otherNormal < d; otherNormal++, column++)
            {
                T sum = gradient[(a * k) + b] * normalRow[otherNormal];
                for (int e = 0; e < k; e++)
                    sum = T.MultiplyAdd(gradientChange[(e * k) + b], overlap[(e * d) + otherNormal], sum);
                row[column] = sum;
            }
        }

        row[freedom] = SmallMatrices<T>.Dot(gradient + (a * k), normalRow, k);
    }

    /// <summary>
    /// The derivative of K by the entry of Y that moves row b of V towards the given row of its basis.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T DerivativeByY(int b, int normal)
    {
        T sum = default;
        for (int e = 0; e < rank; e++)
            sum = T.MultiplyAdd(gradient[(e * rank) + b], overlap[(e * dim) + normal], sum);
        return sum;
    }
}
