using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>Matrices as arrays of rows, with the textbook's loops.</summary>
internal static class PlainMatrix
{
    /// <summary>The sum over the shorter of the two.</summary>
    public static double Dot(double[] x, double[] y)
    {
        int length = Math.Min(x.Length, y.Length);
        double sum = 0;
        for (int i = 0; i < length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>The lower triangle of A·Aᵀ.</summary>
    public static double[][] Gram(double[][] rows)
    {
        var gram = new double[rows.Length][];
        for (int i = 0; i < rows.Length; i++)
        {
            gram[i] = new double[i + 1];
            for (int j = 0; j <= i; j++)
                gram[i][j] = Dot(rows[i], rows[j]);
        }

        return gram;
    }

    public static double[][] Transpose(double[][] rows) =>
        [.. Enumerable.Range(0, rows[0].Length).Select(column => Array.ConvertAll(rows, row => row[column]))];

    /// <summary>The last row gives the number of columns, and shorter ones end in zeros.</summary>
    public static DenseMatrix ToDense(double[][] rows, int width)
    {
        var matrix = new DenseMatrix(rows.Length, rows[^1].Length) { Width = width };
        for (int i = 0; i < rows.Length; i++)
            rows[i].CopyTo(matrix[i]);
        return matrix;
    }

    public static double[][] LowerTriangle(DenseMatrix matrix, int size)
    {
        var rows = new double[size][];
        for (int i = 0; i < size; i++)
            rows[i] = matrix[i][..(i + 1)].ToArray();
        return rows;
    }

    public static void AssertLowerTriangle(double[][] expected, DenseMatrix matrix)
    {
        for (int i = 0; i < expected.Length; i++)
        {
            bool equal = matrix[i][..(i + 1)].SequenceEqual(expected[i]);
            Assert.True(equal, $"row {i} of {expected.Length} differs at the width {matrix.Width}");
        }
    }
}
