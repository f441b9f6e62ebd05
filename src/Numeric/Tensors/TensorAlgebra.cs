using System.Runtime.CompilerServices;

namespace ZonalFusion.Numeric;

/// <summary>
/// Operations on packed tensors. Times its multiplicities, a tensor T is the coefficient list of the form ⟨T, y^⊗s⟩,
/// and there the symmetric product is the plain product of polynomials.
/// </summary>
internal static class TensorAlgebra
{
    /// <summary>Contracts two indices of a tensor of this order.</summary>
    public static void Trace(this PackedLayout layout, int order, ReadOnlySpan<double> tensor, Span<double> result)
    {
        int[] first = layout.Raise(order - 2),
            second = layout.Raise(order - 1);
        for (int beta = 0, dim = layout.Dim; beta < layout.Length(order - 2); beta++)
        {
            double sum = 0;
            for (int c = 0; c < dim; c++)
                sum += tensor[second[(first[(beta * dim) + c] * dim) + c]];
            result[beta] = sum;
        }
    }

    /// <summary>form += |y|²·lower, for a form of this order.</summary>
    public static void AddTimesSquaredNorm(
        this PackedLayout layout,
        int order,
        ReadOnlySpan<double> lower,
        Span<double> form
    )
    {
        int[] first = layout.Raise(order - 2),
            second = layout.Raise(order - 1);
        for (int beta = 0, dim = layout.Dim; beta < layout.Length(order - 2); beta++)
        {
            for (int c = 0; c < dim; c++)
                form[second[(first[(beta * dim) + c] * dim) + c]] += lower[beta];
        }
    }

    /// <summary>
    /// Turns the series of the sums of X^⊗s into that of (X + shift)^⊗s, in place; <paramref name="mass"/> is the sum of order 0.
    /// This is the binomial theorem in Horner's form. The scratch has a series' length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Shift(
        this PackedLayout layout,
        Span<double> series,
        double mass,
        ReadOnlySpan<double> shift,
        Span<double> scratch
    )
    {
        for (int order = layout.Order; order >= 1; order--)
        {
            ReadOnlySpan<double> lower = new(in mass);
            double binomial = 1;
            for (int j = 1; j <= order; j++)
            {
                binomial = binomial * (order - j + 1) / j;
                Span<double> form = scratch[layout.Part(j)],
                    own = series[layout.Part(j)];
                double[] multiplicity = layout.Multiplicity(j);
                int[] raise = layout.Raise(j - 1);
                for (int i = 0; i < form.Length; i++)
                    form[i] = j == order ? 0 : binomial * multiplicity[i] * own[i];
                for (int beta = 0, at = 0; beta < lower.Length; beta++)
                {
                    foreach (double step in shift)
                        form[raise[at++]] += step * lower[beta];
                }

                for (int i = 0; j == order && i < form.Length; i++)
                    own[i] += form[i] / multiplicity[i];
                lower = form;
            }
        }
    }

    /// <summary>result += factor·Sym(left ⊗ right).</summary>
    public static void AddProduct(
        this PackedLayout layout,
        double factor,
        int leftOrder,
        ReadOnlySpan<double> left,
        int rightOrder,
        ReadOnlySpan<double> right,
        Span<double> result
    )
    {
        double[] leftCounts = layout.Multiplicity(leftOrder),
            rightCounts = layout.Multiplicity(rightOrder),
            counts = layout.Multiplicity(leftOrder + rightOrder);
        int[] index = new int[rightOrder];
        int[][] raise = [.. Enumerable.Range(leftOrder, rightOrder).Select(layout.Raise)];
        for (int j = 0; j < right.Length; j++, PackedLayout.Advance(index, layout.Dim))
        {
            for (int i = 0; i < left.Length; i++)
            {
                int at = i;
                for (int p = 0; p < rightOrder; p++)
                    at = raise[p][(at * layout.Dim) + index[p]];
                result[at] += factor * leftCounts[i] * rightCounts[j] / counts[at] * left[i] * right[j];
            }
        }
    }

    /// <summary>Applies a matrix with d columns, stored by rows, to every index. The scratch has a series' length.</summary>
    public static void Transform(
        this PackedLayout layout,
        int order,
        ReadOnlySpan<double> matrix,
        ReadOnlySpan<double> tensor,
        Span<double> result,
        Span<double> scratch
    ) => Convert(layout, order, matrix, tensor, result, scratch);

    // Converts one index for each row in turn, and the others by that row and the later ones. Returns the entries written.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Convert(
        PackedLayout layout,
        int order,
        ReadOnlySpan<double> rows,
        ReadOnlySpan<double> tensor,
        Span<double> result,
        Span<double> scratch
    )
    {
        int dim = layout.Dim,
            written = 0,
            length = layout.Length(order - 1);
        int[] raise = layout.Raise(order - 1);
        for (; !rows.IsEmpty; rows = rows[dim..])
        {
            var lower = order == 1 ? result[written++..] : scratch;
            for (int beta = 0, at = 0; beta < length; beta++)
            {
                double sum = 0;
                for (int c = 0; c < dim; c++)
                    sum += rows[c] * tensor[raise[at++]];
                lower[beta] = sum;
            }

            if (order > 1)
                written += Convert(layout, order - 1, rows, lower, result[written..], scratch[length..]);
        }

        return written;
    }
}
