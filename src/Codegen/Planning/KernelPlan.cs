using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>All that is decided and computed for given sensors before any text is written.</summary>
/// <param name="Kernel">The kind of kernel that was chosen, with its constants.</param>
/// <param name="Determination">
/// How well the sensors determine the moments. It is null for a cubature on which the closed formula is accurate, which
/// determines them without a test.
/// </param>
internal sealed record KernelPlan(BuiltInKernel Kernel, Determination? Determination);
