namespace ZonalFusion.Formats;

/// <summary>A line of a text file that is held in memory, with its number from 1.</summary>
internal sealed record TextLine(long Number, string Text);
