namespace ZonalFusion.Codegen;

/// <summary>Straight-line code: its steps in order, and what they cost.</summary>
internal sealed record Schedule(IReadOnlyList<Step> Steps, OperationCount Operations);

/// <summary>Stores a value in an output, or without one in a new variable, which later steps use by name.</summary>
internal sealed record Step(Node Value, Output? Output = null);
