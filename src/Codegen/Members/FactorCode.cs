using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>
/// The method Factor, which finds the lifting matrices of sensors that come with the call, eight at a time. It has a
/// Gram–Schmidt of its own, since a generated file depends on no library. See "Fusion" in docs/derivations.md.
/// </summary>
internal static class FactorCode
{
    // A row must keep 1e-12 of its length, as in the library's Sensor; the test below is on the squares.
    private const string Factor = $$"""
        // Replaces each matrix Q by the Z with Z^T Q = P. Gram-Schmidt, run twice, gives orthogonal rows W = L Q, and Z = L^T (W W^T)^-1 W.
        {{Hot}}
        private static void Factor(ReadOnlySpan<double> matrices, int vectors, Span<double> columns, ref Lanes mix)
        {
            int stride = vectors * Rank;
            for (int sensor = 0; sensor < 8 * vectors; sensor++)
            {
                // Lanes past the last sensor repeat the first; their weight is zero.
                ReadOnlySpan<double> matrix = matrices.Slice(sensor * Rank * Dim < matrices.Length ? sensor * Rank * Dim : 0, Rank * Dim);
                for (int a = 0; a < Rank; a++)
                {
                    for (int i = 0; i < Dim; i++)
                        columns[8 * (i * stride + (sensor >> 3) * Rank + a) + (sensor & 7)] = matrix[a * Dim + i];
                }
            }

            for (int v = 0; v < vectors; v++)
            {
                // Below its diagonal, mix holds L, and on it the reciprocals of the rows' squared lengths.
                ref Lanes rows = ref At(ref AsLanes(columns), v * Rank);
                for (int a = 0; a < Rank; a++)
                {
                    Lanes given = RowProduct(ref rows, a, a, stride);
                    for (int b = 0; b < a; b++)
                        At(ref mix, a * Rank + b) = default;
                    for (int pass = 0; pass < 2 * a; pass++)
                    {
                        int b = pass % a;
                        Lanes factor = new Lanes(-1.0) * RowProduct(ref rows, a, b, stride) * At(ref mix, b * Rank + b);
                        AddRow(ref rows, a, new Lanes(1.0), b, factor, stride);
                        for (int c = 0; c <= b; c++)
                            At(ref mix, a * Rank + c) += c == b ? factor : factor * At(ref mix, b * Rank + c);
                    }

                    Lanes left = RowProduct(ref rows, a, a, stride);
                    Require(Vector512.GreaterThanAll(left.Value, given.Value * 1e-24), "A matrix is not finite or does not have full rank.", nameof(matrices));
                    At(ref mix, a * Rank + a) = new Lanes(Vector512.Create(1.0) / left.Value);
                }

                for (int a = 0; a < Rank; a++)
                {
                    AddRow(ref rows, a, At(ref mix, a * Rank + a), a, default, stride);
                    for (int b = a + 1; b < Rank; b++)
                        AddRow(ref rows, a, new Lanes(1.0), b, At(ref mix, b * Rank + a) * At(ref mix, b * Rank + b), stride);
                }
            }
        }
        """;

    private const string RowOperations = $$"""
        {{Hot}}
        private static Lanes RowProduct(ref Lanes rows, int a, int b, int stride)
        {
            Lanes sum = default;
            for (int i = 0; i < Dim; i++)
                sum = MultiplyAdd(At(ref rows, i * stride + a), At(ref rows, i * stride + b), sum);
            return sum;
        }

        // Row a becomes own * row a + other * row b.
        {{Hot}}
        private static void AddRow(ref Lanes rows, int a, Lanes own, int b, Lanes other, int stride)
        {
            for (int i = 0; i < Dim; i++)
                At(ref rows, i * stride + a) = MultiplyAdd(other, At(ref rows, i * stride + b), own * At(ref rows, i * stride + a));
        }
        """;

    public static void AddTo(SourceFile file)
    {
        file.AddMembers(Factor);
        file.AddMembers(RowOperations);
    }
}
