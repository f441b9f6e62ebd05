namespace ZonalFusion;

/// <summary>Every limit of the engine. docs/limits.md lists them, and a test holds the two together.</summary>
internal static class Limits
{
    public const int TraceMomentOrder = 28;
    public const int TraceMomentOrderWithRank = 40;
    public const int MixedMatrices = 16;
    public const int MatrixSize = 200;
    public const int ZonalTableOrder = 26;
    public const int ZonalOrder = 40;
    public const int DeriveOrder = 36;
    public const int DeriveOrderWithOneNumber = 80;
    public const int DeriveOrderWithNumbers = 300;
    public const int MonomialTerms = 100_000;
    public const int PaperKernelOrder = 12;

    public const int ClaimNesting = 200;
    public const int ClaimDegree = 300;
    public const int ClaimDigits = 10_000;
    public const int ClaimMomentOrder = 24;
    public const int ClaimLineLength = 4_000_000;

    public const int MomentOrder = 32;
    public const int Dimension = 100_000;
    public const int Sensors = 2_000_000;
    public const int TensorEntries = 200_000_000;
    public const int CubatureOrder = 20;
    public const int CubatureConditions = 100_000;
    public const int DenseUnknowns = 12_000;
    public const int GeneratedTableEntries = 500_000;

    public const int LineLength = 16_000_000;
    public const int JsonNesting = 64;
    public const int LoadedBytes = 1_000_000_000;
    public const int CompressionRatio = 500;

    public static void RequireOrder(int order, int highest, string advice = "")
    {
        if (order < 1 || order > highest)
        {
            throw new InputException(
                $"the order t must be from 1 to {highest}, not {order}{(order > highest && advice != "" ? "; " + advice : "")}"
            );
        }
    }

    public static void RequireGrassmannian(int? rank, int? dim)
    {
        if (dim < 2)
            throw new InputException($"the dimension d must be 2 or more (1 <= k < d), not {dim}");
        if (rank < 1 || rank >= dim)
            throw new InputException(
                $"the rank k must be {(dim is null ? "1 or more" : $"from 1 to {dim - 1}")} (1 <= k < d), not {rank}"
            );
    }

    /// <summary>Refuses work before anything is allocated for it.</summary>
    public static void RequireMemory(double bytes, string what)
    {
        const double AlwaysFits = 16e6;
        if (
            bytes > AlwaysFits
            && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var available
            && !(bytes <= available)
        )
            throw new InputException($"{what} would need {Size(bytes)} of memory, and {Size(available)} is available");
    }

    public static string Size(double bytes) =>
        bytes >= 1e13 ? FormattableString.Invariant($"{bytes / 1e9:0.0e0} GB")
        : bytes >= 1e9 ? FormattableString.Invariant($"{bytes / 1e9:0.#} GB")
        : FormattableString.Invariant($"{bytes / 1e6:0} MB");
}
