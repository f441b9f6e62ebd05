using ZonalFusion.Formats;

namespace ZonalFusion.Tests;

public sealed class NumPyTests : IDisposable
{
    private readonly Sandbox box = new();

    [Theory]
    [InlineData("<f8", false, 1)]
    [InlineData(">f8", true, 2)]
    [InlineData("<f4", true, 3)]
    [InlineData(">i2", false, 1)]
    public void ArraysOfEveryLayoutHoldTheSameSamples(string type, bool fortran, byte version)
    {
        // As doubles, these take more than one block.
        const int Rows = 70_000;
        static short Value(int row, int column) => (short)((row % 1000) - (700 * column));
        var byRows = Enumerable.Range(0, 2 * Rows).Select(i => Value(i / 2, i % 2));
        var byColumns = Enumerable.Range(0, 2 * Rows).Select(i => Value(i % Rows, i / Rows));
        var stored = fortran ? byColumns : byRows;
        byte[] file = SavedForms.NumPy(type, fortran, $"({Rows}, 2)", stored.SelectMany(x => Encode(x, type)), version);

        Assert.All([file, SavedForms.Gzip(file)], bytes =>
        {
            using var reader = new SampleReader(box.Write("a.npy", bytes));
            var roomForOneMore = new double[2 * (Rows + 1)];
            Assert.Equal(2 * Rows, reader.Read(roomForOneMore));
            Assert.Equal(byRows.Select(value => (double)value), roomForOneMore[..^2]);
        });
    }

    [Theory]
    [InlineData("<f2", "00C1", -2.5)]
    [InlineData(">f4", "3FC00000", 1.5)]
    [InlineData("|i1", "FE", -2)]
    [InlineData("|u1", "FE", 254)]
    [InlineData("<i4", "00FFFFFF", -256)]
    [InlineData(">i8", "FFFFFFFFFFFFFFFD", -3)]
    [InlineData("<u8", "0000000000000080", 9223372036854775808.0)]
    [InlineData("|b1", "01", 1)]
    public void TheseBytesAreThisNumber(string type, string hex, double expected)
    {
        byte[] file = SavedForms.NumPy(type, fortran: false, "(1,)", Convert.FromHexString(hex));
        Assert.Equal([expected], ReadSingleRow(file));
    }

    [Fact]
    public void AMatrixInFortranOrderComesByRows()
    {
        byte[] file = SavedForms.NumPy("|u1", fortran: true, "(1, 2, 3)", [11, 21, 12, 22, 13, 23]);
        Assert.Equal([11, 12, 13, 21, 22, 23], ReadSingleRow(file));
    }

    [Theory]
    [InlineData("|O", false, "(2, 2)", "pickles")]
    [InlineData("<f8", false, "(999999999999, 2)", "does not match the shape")]
    [InlineData("<f8", true, "(999999999999, 2)", "does not match the shape")]
    [InlineData("<f8", false, "(1, 2)", "does not match the shape")]
    [InlineData("<f8", false, "(1, 999999999999)", "rows of 1 to")]
    public void HeadersThatDoNotDescribeFourDoublesAreRefused(string type, bool fortran, string shape, string cause)
    {
        byte[] file = SavedForms.NumPy(type, fortran, shape, new byte[4 * sizeof(double)]);
        box.Run("moments -t 2", box.Write("bad", file)).Expect(2, cause);
    }

    public void Dispose() => box.Dispose();

    private static byte[] Encode(short value, string type)
    {
        byte[] bytes = type[1..] switch
        {
            "f8" => BitConverter.GetBytes((double)value),
            "f4" => BitConverter.GetBytes((float)value),
            _ => BitConverter.GetBytes(value),
        };
        if (type[0] == '>')
            Array.Reverse(bytes);
        return bytes;
    }

    private static double[] ReadSingleRow(byte[] bytes)
    {
        using var file = new MemoryFile(bytes);
        using var array = new NumPyArray(file.Input);
        return Assert.Single(NumberTable.ReadArray(array, mostCells: 100)).Values;
    }
}
