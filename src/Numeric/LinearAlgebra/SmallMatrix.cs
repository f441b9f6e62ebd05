namespace ZonalFusion.Numeric;

/// <summary>Matrices of about a sensor's size, as plain arrays by rows.</summary>
internal static class SmallMatrix
{
    public static double[] Transpose(ReadOnlySpan<double> matrix, int columns)
    {
        int rows = matrix.Length / columns;
        var transposed = new double[matrix.Length];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
                transposed[(column * rows) + row] = matrix[(row * columns) + column];
        }

        return transposed;
    }
}
