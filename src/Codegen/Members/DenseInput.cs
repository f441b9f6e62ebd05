using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>The span that dense matrices multiply. It holds groups, each of which is a series of all orders.</summary>
/// <param name="Name">The span's name in the generated code.</param>
/// <param name="Layout">The layout of one group.</param>
/// <param name="Groups">The number of groups.</param>
/// <param name="Stride">The C# expression for the distance from one group to the next.</param>
internal sealed record DenseInput(string Name, PackedLayout Layout, int Groups, string Stride);
