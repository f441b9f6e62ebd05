namespace ZonalFusion.Codegen;

/// <summary>A result of an expression graph.</summary>
/// <param name="Target">The C# expression to which it is assigned.</param>
/// <param name="Value">What is assigned.</param>
/// <param name="Comment">What it is, for the reader of the generated code.</param>
internal sealed record Output(string Target, Node Value, string? Comment = null);
