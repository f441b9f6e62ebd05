namespace ZonalFusion.Formats;

/// <summary>One row of a matrix or of a list of sensors.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
/// <param name="Label">The text before its numbers, if the table has a column of labels.</param>
/// <param name="Values">Its numbers.</param>
internal sealed record NumberRow<T>(long Number, string? Label, T[] Values);
