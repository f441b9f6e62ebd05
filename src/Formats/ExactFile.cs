using System.Text.RegularExpressions;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>The files of the symbolic engine.</summary>
public static partial class ExactFile
{
    /// <summary>Reads a matrix of integers, fractions or decimals exactly, from a table or from nested brackets such as [[0, 1], [1/2, 0]].</summary>
    /// <exception cref="InputException">The file is missing or malformed, or the matrix is not square.</exception>
    public static Rational[,] ReadMatrix(string path, ReadOptions? options = null) =>
        InputFile.Read(path, options, file =>
        {
            const long MostCells = (SymbolicLimits.MatrixSize + 1) * SymbolicLimits.MatrixSize;
            bool bracketed = !file.IsNumPy && !file.IsWorkbook && file.FirstCharacter() is '[' or '{';
            var rows = NumberTable.ReadExact(bracketed ? file.WithText(Unbracket(file.ReadText())) : file, MostCells);
            NumberTable.RequireRectangular(rows);
            if (rows.Count != rows[0].Values.Length || rows.Count > SymbolicLimits.MatrixSize)
            {
                throw new InputException(
                    $"the matrix must be square, with at most {SymbolicLimits.MatrixSize} rows, but it is {rows.Count} x {rows[0].Values.Length}"
                );
            }

            var matrix = new Rational[rows.Count, rows.Count];
            for (int i = 0; i < matrix.Length; i++)
                matrix[i / rows.Count, i % rows.Count] = rows[i / rows.Count].Values[i % rows.Count];
            return matrix;
        });

    /// <summary>Reads the text of a claims file, in whatever encoding it was saved.</summary>
    /// <exception cref="InputException">The file is missing or is not text.</exception>
    public static string ReadClaims(string path, ReadOptions? options = null) =>
        InputFile.Read(path, options, file => file.ReadText());

    private static string Unbracket(string text) =>
        string.Join(
            '\n',
            InnerList().Matches(text).Select(row => row.Groups[1].Value.ReplaceLineEndings(" ").Replace(',', ' '))
        );

    [GeneratedRegex(@"[\[{]([^\[\]{}]*)[\]}]")]
    private static partial Regex InnerList();
}
