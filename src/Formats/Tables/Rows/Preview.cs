namespace ZonalFusion.Formats;

/// <summary>
/// The size of a table's preview: the first rows, which are held in memory and decide the dialect and the layout. All
/// later rows are streamed.
/// </summary>
internal static class Preview
{
    public const int MostRows = 500;

    /// <summary>A wide table gets a shorter preview, which bounds its memory and its time.</summary>
    public const int MostCharacters = 1_000_000;

    /// <summary>The same bound once the lines are split, at ten characters a cell.</summary>
    private const int MostCells = MostCharacters / 10;

    /// <summary>However wide the table, it takes a few rows to tell a header from the data.</summary>
    private const int FewestRows = 5;

    public static bool HasRoomForLine(int lines, long characters) => HasRoom(lines, characters < MostCharacters);

    public static bool HasRoomForRow(int rows, long cells) => HasRoom(rows, cells < MostCells);

    private static bool HasRoom(int rows, bool isSmall) => rows < FewestRows || (rows < MostRows && isSmall);
}
