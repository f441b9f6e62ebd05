using System.Globalization;
using System.Text.RegularExpressions;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>The files of the symbolic engine.</summary>
public static partial class ExactFile
{
    /// <summary>The largest matrix, with a column of labels.</summary>
    private const long MostCells = (SymbolicLimits.MatrixSize + 1) * SymbolicLimits.MatrixSize;

    /// <summary>
    /// Reads a matrix of integers, fractions or decimals exactly, from a table or from nested brackets such as
    /// [[0, 1], [1/2, 0]].
    /// </summary>
    /// <exception cref="InputException">The file is missing or malformed, or the matrix is not square.</exception>
    public static Rational[,] ReadMatrix(string path, ReadOptions? options = null) =>
        InputFile.Read(path, options, file => ToSquareMatrix(ReadRows(file)));

    /// <summary>Reads the text of a claims file, in whatever encoding it was saved.</summary>
    /// <exception cref="InputException">The file is missing or is not text.</exception>
    public static string ReadClaims(string path, ReadOptions? options = null) =>
        InputFile.Read(path, options, file => file.ReadText());

    private static List<NumberRow<Rational>> ReadRows(InputFile file)
    {
        if (file.IsNumPy)
        {
            using var array = new NumPyArray(file);
            return NumberTable.ReadArray(array, MostCells).ConvertAll(ToExact);
        }

        if (!file.IsWorkbook && file.FirstCharacter() is '[' or '{')
        {
            using var table = file.WithText(BracketsToLines(file.ReadText()));
            return NumberTable.ReadExact(table, MostCells);
        }

        return NumberTable.ReadExact(file, MostCells);
    }

    private static NumberRow<Rational> ToExact(NumberRow<double> row) =>
        new(row.Number, row.Label, Array.ConvertAll(row.Values, ShortestDecimal));

    /// <summary>The double nearest to 0.1 is meant as 1/10, not as its binary value.</summary>
    private static Rational ShortestDecimal(double value)
    {
        string shortest = value.ToString(CultureInfo.InvariantCulture);
        return Exact.TryParse(shortest, out var exact) ? exact : Exact.FromDouble(value);
    }

    /// <summary>Each innermost list becomes a line of numbers between spaces.</summary>
    private static string BracketsToLines(string text)
    {
        List<string> lines = [];
        foreach (Match list in InnermostList().Matches(text))
        {
            string entries = list.Groups["entries"].Value;
            lines.Add(entries.ReplaceLineEndings(" ").Replace(',', ' '));
        }

        return string.Join('\n', lines);
    }

    private static Rational[,] ToSquareMatrix(List<NumberRow<Rational>> rows)
    {
        NumberTable.RequireRectangular(rows);
        int size = rows.Count;
        int width = rows[0].Values.Length;
        if (size != width || size > SymbolicLimits.MatrixSize)
        {
            throw new InputException(
                $"the matrix must be square, with at most {SymbolicLimits.MatrixSize} rows, but it is {size} x {width}"
            );
        }

        var matrix = new Rational[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
                matrix[i, j] = rows[i].Values[j];
        }

        return matrix;
    }

    // [1, 2] or {1, 2}, with no brackets inside.
    [GeneratedRegex(@"[\[{](?<entries>[^\[\]{}]*)[\]}]")]
    private static partial Regex InnermostList();
}
