using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Checks of the matrices on which trace moments and zonal polynomials are evaluated.</summary>
public static class ExactMatrix
{
    /// <summary>The first cell, counted from 1, that differs from its mirror image, or null if there is none.</summary>
    /// <exception cref="InputException">The matrix is not square, is too large, or holds a NaN.</exception>
    public static (int Row, int Column)? FirstAsymmetry(Rational[,] matrix)
    {
        int size = RequireSquare(matrix);
        for (int row = 0; row < size; row++)
        {
            for (int column = row + 1; column < size; column++)
            {
                if (matrix[row, column] != matrix[column, row])
                    return (row + 1, column + 1);
            }
        }

        return null;
    }

    /// <summary>Refuses a matrix that a zonal polynomial would refuse.</summary>
    /// <exception cref="InputException">The matrix is not symmetric, is too large, or holds a NaN.</exception>
    public static void RequireSymmetric(Rational[,] matrix)
    {
        if (FirstAsymmetry(matrix) is (int row, int column))
        {
            throw new InputException(
                $"the matrix is not symmetric: row {row}, column {column} differs from row {column}, column {row}"
            );
        }
    }

    /// <summary>The size of a square matrix of numbers.</summary>
    internal static int RequireSquare(Rational[,] matrix)
    {
        int rows = matrix.GetLength(0);
        int columns = matrix.GetLength(1);
        if (rows != columns || rows < 1 || rows > SymbolicLimits.MatrixSize)
        {
            throw new InputException(
                $"the matrix must be square, with 1 to {SymbolicLimits.MatrixSize} rows, but it is {rows} x {columns}"
            );
        }

        foreach (var cell in matrix)
        {
            if (cell.Denominator.IsZero)
                throw new InputException("an entry of the matrix is not a number");
        }

        return rows;
    }
}
