namespace ZonalFusion.Cli;

/// <summary>The exit codes, which docs/commands.md lists.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The work was done, and its answer is no.</summary>
    public const int No = 1;

    public const int BadInput = 2;

    /// <summary>EX_SOFTWARE of sysexits.h.</summary>
    public const int InternalError = 70;

    /// <summary>128 + SIGINT, as shells report it.</summary>
    public const int Interrupted = 130;

    public static int OfAnswer(bool yes) => yes ? Done : No;
}
