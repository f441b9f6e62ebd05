using System.Globalization;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Formats;

/// <summary>One row of a table that is read whole, with the label that stood before its numbers.</summary>
internal sealed record NumberRow<T>(long Number, string? Label, T[] Values);

/// <summary>Reads a matrix or a list of sensors. Rows of text above the numbers are headings, and a first column of text holds labels.</summary>
internal static class NumberTable
{
    public static List<NumberRow<double>> ReadDoubles(InputFile file, long mostCells, out string[] names) =>
        Read<double>(file, mostCells, out names, (numbers, row, cell) => numbers.TryRead(row, cell, out double value)
                ? value
            : ReadExact(numbers, row, cell)?.ToDouble() is { } exact && double.IsFinite(exact) ? exact
            : null);

    public static List<NumberRow<Rational>> ReadExact(InputFile file, long mostCells) =>
        file.IsNumPy
            ? ReadArray(file, mostCells)
                .ConvertAll(row => new NumberRow<Rational>(row.Number, null, Array.ConvertAll(row.Values, Shortest)))
            : Read<Rational>(file, mostCells, out _, ReadExact);

    /// <summary>A NumPy array as rows along its first axis.</summary>
    public static List<NumberRow<double>> ReadArray(InputFile file, long mostCells, Action<long[]>? shape = null)
    {
        using var array = new NumPyArray(file);
        shape?.Invoke(array.Header.Shape);
        RequireFew((double)array.RowCount * array.RowLength, mostCells);
        List<NumberRow<double>> rows = [];
        for (var values = new double[array.RowLength]; array.TryRead(values); values = new double[array.RowLength])
        {
            if (Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var bad)
            {
                throw new InputException(
                    $"row {rows.Count + 1}, column {bad + 1}: {values[bad]} is not a finite number"
                );
            }

            rows.Add(new(rows.Count + 1, null, values));
        }

        return rows.Count > 0 ? rows : throw new InputException("the array is empty");
    }

    public static void RequireRectangular<T>(List<NumberRow<T>> rows)
    {
        int usual = rows.CountBy(row => row.Values.Length).MaxBy(width => width.Value).Key;
        if (rows.Find(row => row.Values.Length != usual) is { } odd)
        {
            throw new InputException(
                $"row {odd.Number}, column {Math.Min(usual, odd.Values.Length) + 1}: the row has {odd.Values.Length} number(s), but others have {usual}"
            );
        }
    }

    private static Rational Shortest(double value) =>
        Exact.TryParse(value.ToString(CultureInfo.InvariantCulture), out var exact) ? exact : Exact.FromDouble(value);

    private static void RequireFew(double cells, long mostCells)
    {
        if (cells > mostCells)
            throw new InputException($"it has more than {mostCells} numbers, which is the limit");
    }

    private static Rational? ReadExact(NumberReader numbers, Row row, int cell)
    {
        string?[] parts = Array.ConvertAll(row[cell].ToString().Split('/', StringSplitOptions.TrimEntries), part =>
            numbers.Standard(row, cell, part)
        );
        return parts.Length <= 2 && !parts.Contains(null) && Exact.TryParse(string.Join('/', parts), out var value)
            ? value
            : null;
    }

    private static List<NumberRow<T>> Read<T>(
        InputFile file,
        long mostCells,
        out string[] names,
        Func<NumberReader, Row, int, T?> parse
    )
        where T : struct
    {
        static bool IsText(Row row, int i) =>
            !NumberReader.IsMissing(row[i])
            && !row[i].ToString().Split('/').All(part => NumberReader.IsNumber(part.Trim()));
        using var source = RowSource.Open(file);
        var sample = source.ReadSample();
        if (sample.Count == 0)
            throw new InputException("it is empty");
        int margin = Enumerable
            .Range(0, sample[^1].Width)
            .TakeWhile(i => sample.TrueForAll(row => row[i].IsEmpty))
            .Count();
        bool labelled =
            sample.Count > 1
            && sample[^1].Width > margin + 1
            && sample.TakeLast(Math.Max(2, sample.Count / 2)).All(row => IsText(row, margin));
        int first = margin + (labelled ? 1 : 0);
        bool IsHeading(Row row) =>
            row.Width != sample[^1].Width
                ? IsText(row, margin)
                : Enumerable.Range(first, row.Width - first).All(i => IsText(row, i) || row[i].IsEmpty);
        int headings = sample.TakeWhile(IsHeading).Count();

        // pandas puts a row of column numbers and a column of row numbers around a matrix.
        bool IsNumbered(Row row) =>
            row.Width > margin + 1
            && row[margin].IsEmpty
            && Enumerable.Range(margin + 1, row.Width - margin - 1).All(i => row[i].SequenceEqual($"{i - margin - 1}"));
        headings += headings < sample.Count && IsNumbered(sample[headings]) ? 1 : 0;
        first = headings > 0 && sample[headings - 1][margin].IsEmpty ? margin + 1 : first;
        if (headings > 0)
        {
            file.Note(
                $"skipped {headings} row(s) of headings{(first > margin && !labelled ? " and the unnamed first column, which is an index" : "")}"
            );
        }

        // Columns of text after the numbers hold remarks.
        int end = sample[^1].Width;
        while (
            end > first + 1 && sample.Count > headings + 1 && sample[headings..].TrueForAll(row => IsText(row, end - 1))
        )
        {
            end--;
        }

        if (end < sample[^1].Width)
            file.Note($"left out the text from column {end + 1} on");
        else
            end = int.MaxValue;
        names =
            headings == 0
                ? []
                :
                [
                    .. Enumerable
                        .Range(0, sample[headings - 1].Width)
                        .Take(end)
                        .Skip(first)
                        .Select(i => sample[headings - 1][i].ToString()),
                ];

        var numbers = source.CreateNumberReader();
        sample[headings..]
            .ForEach(row =>
                Enumerable.Range(first, Math.Max(0, row.Width - first)).ToList().ForEach(i => numbers.Observe(row[i]))
            );
        List<NumberRow<T>> rows = [];
        long cells = 0;
        for (int next = headings; (next < sample.Count ? sample[next++] : source.Read()) is { } row; )
        {
            RequireFew(cells += row.Width, mostCells);
            var values = new T[Math.Max(0, Math.Min(end, row.Width) - first)];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = parse(numbers, row, first + i)
                    ?? throw row.Error(
                        first + i,
                        row[first + i].IsEmpty ? "the cell is empty" : $"{row.Quote(first + i)} is not a finite number"
                    );
            }

            rows.Add(new(row.Number, labelled ? row[margin].ToString() : null, values));
        }

        return rows.Count > 0 ? rows : throw new InputException("it has no numbers");
    }
}
