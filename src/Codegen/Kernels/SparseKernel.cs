using static ZonalFusion.Codegen.CodeText;

namespace ZonalFusion.Codegen;

/// <summary>Loops over the non-zero entries of one matrix, or of two in a row. It suits many sparse sensors.</summary>
internal sealed class SparseKernel(KernelShape shape, FoldedSeries folded) : BuiltInKernel(shape)
{
    private const string Multiply = $$"""
        {{Hot}}
        private static void Multiply(int[] rowLengths, int[] sources, ReadOnlySpan<double> factors, ReadOnlySpan<double> input, Span<double> output)
        {
            for (int row = 0, at = 0; row < rowLengths.Length; row++)
            {
                double sum = 0.0;
                for (int end = at + rowLengths[row]; at < end; at++)
                    sum = MultiplyAdd(factors[at], input[sources[at]], sum);
                output[row] = sum;
            }
        }
        """;

    private const string OneProduct = "Multiply(RowLengths1, Sources1, Factors1.Values, measurements, moments);";

    private const string TwoProducts = """
        using var scratch = new Scratch(MomentsLength, stackalloc double[MomentsLength > StackLimit ? 0 : MomentsLength]);
        Multiply(RowLengths1, Sources1, Factors1.Values, measurements, scratch.Memory);
        Multiply(RowLengths2, Sources2, Factors2.Values, scratch.Memory, moments);
        """;

    protected override string AddFusion(SourceFile file)
    {
        file.AddMembers(Multiply);
        var first = folded.FirstRows();
        AddTables(file, number: 1, first);
        int entries = SparseVector.CountEntries(first);
        if (!folded.HasSecond)
        {
            file.AddHeader($"One folded sparse matrix: {entries} multiply-adds.");
            return OneProduct;
        }

        var second = folded.SecondRows();
        AddTables(file, number: 2, second);
        entries += SparseVector.CountEntries(second);
        file.AddHeader($"A sparse lift and a sparse inverse: {entries} multiply-adds.");
        return TwoProducts;
    }

    private static void AddTables(SourceFile file, int number, SparseVector[] rows)
    {
        int[] lengths = Array.ConvertAll(rows, row => row.Count);
        int[] columns = [.. rows.SelectMany(row => row.Indices)];
        Scalar[] values = [.. rows.SelectMany(row => row.Values)];
        file.AddTable($"RowLengths{number}", $"For each row of matrix {number}, how many entries it has.", lengths);
        file.AddTable($"Sources{number}", "Their columns.", columns);
        file.AddTable($"Factors{number}", "Their values.", values);
    }
}
