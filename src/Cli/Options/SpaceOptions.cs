using System.CommandLine;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

/// <summary>The options that choose a space of polynomials and its kernel.</summary>
internal sealed class SpaceOptions
{
    private readonly Option<string?> space = NewOption.Choice(
        "--space",
        "The space and its kernel; fusion by default. 'paper' is Pol^l_t with the paper's kernel.",
        ["fusion", "full", "paper"]
    );
    private readonly Option<int?> matrixRank = NewOption.Number<int>(
        "--matrix-rank",
        "L",
        "The l of --space paper; 2 by default.",
        "-l"
    );

    public Option[] All => [space, matrixRank];

    public CubatureSpace Read(Invocation run)
    {
        if (run.Get(space) == "paper")
            return run.Get(matrixRank) is { } rank ? CubatureSpace.Paper(rank) : CubatureSpace.Paper();
        run.Refuse(matrixRank, "without --space paper");
        return run.Get(space) == "full" ? CubatureSpace.Full : CubatureSpace.Fusion;
    }
}
