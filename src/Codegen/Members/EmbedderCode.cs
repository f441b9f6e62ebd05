using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;
using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>
/// What every generated class has besides Fuse: the lengths, the packed layout, and the sensor's side.
/// </summary>
internal static class EmbedderCode
{
    // The combinatorial number system: it counts back from the last index of an order by those that come later.
    private const string IndexOf = """
        /// <summary>Where E X_i X_j ... stands among the fused moments, for 1 to t indices from 0 in any order.</summary>
        public static int IndexOf(ReadOnlySpan<int> indices)
        {
            Require(indices.Length >= 1 && indices.Length <= Order, "There must be from 1 to Order indices.", nameof(indices));
            Span<int> sorted = stackalloc int[Order];
            for (int count = 0; count < indices.Length; count++)
            {
                Require(indices[count] >= 0 && indices[count] < Dim, "An index must be from 0 to Dim - 1.", nameof(indices));
                int place = count;
                for (; place > 0 && sorted[place - 1] > indices[count]; place--)
                    sorted[place] = sorted[place - 1];
                sorted[place] = indices[count];
            }

            int position = OrderStarts[indices.Length + 1] - 1;
            for (int place = 0; place < indices.Length; place++)
                position -= Later[(indices.Length - place - 1) * Dim + sorted[place]];
            return position;
        }
        """;

    private const string Accumulate = $$"""
        /// <summary>
        /// The sensor's side: takes the raw moments of <paramref name="count"/> samples to those with the new samples of k numbers each,
        /// and returns the new count. Subtract a typical value from samples whose mean is large against their spread.
        /// </summary>
        {{Hot}}
        public static long Accumulate(ReadOnlySpan<double> samples, long count, Span<double> moments)
        {
            Require(samples.Length % Rank == 0, "The length must be a multiple of Rank.", nameof(samples));
            Require(count >= 0, "The count must not be negative.", nameof(count));
            Require(moments.Length == SensorLength, "The length must be SensorLength.", nameof(moments));
            const int length = 2 * SensorLength;
            using var scratch = new Scratch(length, stackalloc double[length > StackLimit ? 0 : length]);
            Span<double> sums = scratch.Memory.Slice(SensorLength), monomials = scratch.Memory;
            sums.Clear();
            for (int start = 0; start < samples.Length; start += Rank)
            {
                // The monomials that begin with x_a are x_a times the last ones of the order below.
                samples.Slice(start, Rank).CopyTo(monomials);
                for (int order = 1, end = Rank, size = Rank; order < Order; order++)
                {
                    int next = end;
                    for (int a = 0, tail = size; a < Rank; tail = (int)((long)tail * (Rank - a - 1) / (Rank - a + order - 1)), a++)
                    {
                        for (int i = end - tail; i < end; i++)
                            monomials[next++] = monomials[a] * monomials[i];
                    }

                    size = next - end;
                    end = next;
                }

                for (int i = 0; i < SensorLength; i++)
                    sums[i] += monomials[i];
            }

            long added = samples.Length / Rank;
            for (int i = 0; i < SensorLength && added > 0; i++)
                moments[i] = count == 0 ? sums[i] / added : moments[i] + (sums[i] - added * moments[i]) / (count + added);
            return count + added;
        }
        """;

    /// <summary>The sentence of Fuse's summary that says which moments it takes.</summary>
    public static string AcceptedMoments(Domain domain) =>
        domain == Domain.Sphere
            ? "It takes the raw moments of a vector of unit length."
            : "Raw moments give raw moments, and central ones give central ones.";

    public static void AddConstants(SourceFile file, KernelShape shape) =>
        file.AddMembers(
            $"""
            /// <summary>The highest order t of the moments.</summary>
            public const int Order = {shape.Order};

            /// <summary>The number k of coordinates that a sensor sees.</summary>
            public const int Rank = {shape.Rank};

            /// <summary>The dimension d of the random vector.</summary>
            public const int Dim = {shape.Dim};

            /// <summary>The number of moments that one sensor reports: its packed orders 1 to t in a row.</summary>
            public const int SensorLength = {shape.Measured.SeriesLength};

            /// <summary>The number of fused moments: the packed orders 1 to t in a row.</summary>
            public const int MomentsLength = {shape.Fused.SeriesLength};
            """
        );

    public static void AddMethods(SourceFile file, KernelShape shape)
    {
        file.AddMembers(IndexOf);
        file.AddMembers(Accumulate);
        file.AddTable(
            "OrderStarts",
            "Where each order starts among the fused moments, from order 0 to order t + 1.",
            [.. Enumerable.Range(0, shape.Order + 2).Select(shape.Fused.Offset)]
        );
        file.AddTable(
            "Later",
            "Later[(s - 1) * Dim + i]: how many sorted indices of length s have all their entries above i.",
            LaterIndices(shape)
        );
    }

    private static int[] LaterIndices(KernelShape shape)
    {
        List<int> counts = [];
        foreach (int length in shape.Orders)
        {
            for (int i = 0; i < shape.Dim; i++)
            {
                int coordinatesAbove = shape.Dim - 1 - i;
                counts.Add((int)PackedLayout.Count(coordinatesAbove, length));
            }
        }

        return [.. counts];
    }
}
