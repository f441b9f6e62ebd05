using System.CommandLine;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

/// <summary>The options that choose a space of polynomials and its kernel.</summary>
internal sealed class SpaceOptions(Verb verb)
{
    private readonly Option<string?> space = verb.Choice(
        "--space",
        "The space and its kernel; fusion by default. 'paper' is Pol^l_t with the paper's kernel.",
        "fusion",
        "full",
        "paper"
    );
    private readonly Option<int?> matrixRank = verb.Number<int>(
        "--matrix-rank",
        "L",
        "The l of --space paper; 2 by default.",
        "-l"
    );

    public CubatureSpace Read(Call call)
    {
        if (call.Get(space) == "paper")
            return CubatureSpace.Paper(call.Get(matrixRank) ?? 2);
        call.Refuse("without --space paper", matrixRank);
        return call.Get(space) == "full" ? CubatureSpace.Full : CubatureSpace.Fusion;
    }
}
