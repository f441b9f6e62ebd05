using CsCheck;
using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

public sealed class RowStageTests
{
    [Fact]
    public void LinesEndAlikeWhereverAReadStops() =>
        Seeded.Check(Gen.Select(Gen.String[Gen.Char["a\r\n"], 0, 30], Gen.Int[1, 5]), cases: 300, drawn =>
        {
            var (text, readSize) = drawn;
            var expected = text.Split(["\r\r\n", "\r\n", "\r", "\n"], StringSplitOptions.None).ToList();
            if (expected[^1] == "")
                expected.RemoveAt(expected.Count - 1);

            var reader = new LineReader(new TricklingReader(text, readSize));
            List<string> lines = [];
            while (reader.TryRead(out var line))
                lines.Add(line.ToString());
            Assert.Equal(expected, lines);
            Assert.Equal(expected.Count, reader.Number);
        });

    [Fact]
    public void QuotedCellsComeBackAsTheyWere()
    {
        var cell = Gen.String[Gen.Char["a1,;| \t\"#"], 0, 6];
        Seeded.Check(Gen.Select(cell.Array[1, 5], Gen.Char[",;|\t "]), cases: 300, drawn =>
        {
            var (cells, delimiter) = drawn;
            string line = string.Join(delimiter, cells.Select(text => '"' + text.Replace("\"", "\"\"") + '"'));
            var row = new Row();
            Assert.True(CellSplitter.TrySplit(number: 1, line, delimiter, row));
            Assert.Equal(cells.Select(text => text.Trim()), MemoryFile.Cells(row));
        });
    }

    [Theory]
    [InlineData("1, 2 ,,", ',', "1|2||", 2)]
    [InlineData("  1 \t 2  ", ' ', "1|2", 2)]
    [InlineData("1 2 # a remark", ' ', "1|2", 2)]
    [InlineData("1 #N/A", ' ', "1|#N/A", 2)]
    [InlineData("\t5\" disk\t3", '\t', "|5\" disk|3", 3)]
    public void LinesSplitIntoTheseCells(string line, char delimiter, string cells, int width)
    {
        var row = new Row();
        Assert.True(CellSplitter.TrySplit(number: 1, line, delimiter, row));
        Assert.Equal(cells.Split('|'), MemoryFile.Cells(row));
        Assert.Equal(width, row.Width);
    }

    [Theory]
    [InlineData("1.5,2\n3,4.5", ',')]
    [InlineData("1,5;2\n3;4,5", ';')]
    [InlineData("1,5\t2\n3\t4,5", '\t')]
    [InlineData("1|2\n3|4", '|')]
    [InlineData("1/2 1/3\n1/4 1/5", ' ')]
    [InlineData("1, 2\n3, 4", ',')]
    public void TheDelimiterIsTheOneThatGivesNumbers(string text, char delimiter)
    {
        using var file = new MemoryFile("");
        var preview = text.Split('\n').Select((line, i) => new TextLine(i + 1, line)).ToList();
        Assert.Equal(delimiter, DelimiterDetection.Detect(preview, file.Input));
    }

    [Fact]
    public void RowsKeepTheirLineNumbersAndOnlyGapsAmongThemAreNoted()
    {
        using var file = new MemoryFile("# above\n\na,b\n\n% among\n\"x\ny\",1\nz,2\n\n\n");
        using var rows = RowSource.Open(file.Input);
        Assert.Equal([3, 6, 8], rows.ReadPreview().Select(row => row.Number));
        Assert.Null(rows.Read());
        Assert.Equal(["f: skipped 1 empty row(s) and 1 comment line(s) among the data"], file.Notes);
    }

    [Fact]
    public void ReadingGoesOnWhereThePreviewEnds()
    {
        using var file = new MemoryFile(string.Join('\n', Enumerable.Range(1, 600)));
        using var rows = RowSource.Open(file.Input);
        Assert.Equal(500, rows.ReadPreview().Count);
        Assert.Equal(["501"], MemoryFile.Cells(rows.Read()!));
    }

    [Theory]
    [InlineData(null, "first")]
    [InlineData("Cover", "year")]
    [InlineData("3", "second")]
    [InlineData("1", "second")]
    public void ASheetIsChosenByNameThenByNumberThenByItsNumbers(string? sheet, string firstCell)
    {
        byte[] workbook = SavedWorkbook.Of(("Cover", "year,1936"), ("Data", "first\n1\n2"), ("1", "second\n3\n4"));
        using var file = new MemoryFile(workbook, new ReadOptions { Sheet = sheet });
        using var rows = RowSource.Open(file.Input);
        Assert.Equal(firstCell, rows.Read()![0].ToString());
    }

    /// <summary>Gives a few characters at a time, as a pipe may.</summary>
    private sealed class TricklingReader(string text, int readSize) : StringReader(text)
    {
        public override int Read(Span<char> buffer) => base.Read(buffer[..readSize]);
    }
}
