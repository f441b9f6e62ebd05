namespace ZonalFusion.Symbolic;

/// <summary>The limits of exact work. docs/limits.md lists them, and a test holds the two together.</summary>
internal static class SymbolicLimits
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
    public const int KernelOrder = 20;
    public const int PaperKernelOrder = 12;

    public const int ClaimNesting = 200;
    public const int ClaimDegree = 300;
    public const int ClaimDigits = 10_000;
    public const int ClaimMomentOrder = 24;
    public const int ClaimLineLength = 4_000_000;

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
        {
            throw new InputException(
                $"the rank k must be {(dim is null ? "1 or more" : $"from 1 to {dim - 1}")} (1 <= k < d), not {rank}"
            );
        }
    }
}
