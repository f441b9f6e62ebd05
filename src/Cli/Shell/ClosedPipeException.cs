namespace ZonalFusion.Cli;

/// <summary>The reader of standard output has gone, as <c>head</c> does once it has enough.</summary>
internal sealed class ClosedPipeException : Exception;
