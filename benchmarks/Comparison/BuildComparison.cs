using System.Diagnostics;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>Runs whole commands with the program and with a baseline, such as the last release.</summary>
internal static class BuildComparison
{
    /// <summary>The first round may fill caches, and another may be disturbed.</summary>
    private const int FewestRounds = 3;

    /// <summary>Keeps the whole comparison near three minutes, and gives the quickest commands many rounds.</summary>
    private static readonly TimeSpan TimePerCommand = TimeSpan.FromSeconds(4);

    /// <returns>The exit code: 0 if all results agree, 1 if some differ, and 2 if no command was chosen.</returns>
    public static int Run(Workbench bench, string baseline, string[] filters)
    {
        List<ComparedCommand> chosen = [.. ComparedCommand.All.Where(command => IsChosen(command, filters))];
        if (chosen.Count == 0)
        {
            Console.Error.WriteLine("No command contains any of the filters.");
            return 2;
        }

        var inputs = new InputFiles(bench, baseline);
        bool allAgree = true;
        Header("command", "baseline", "program", "program ÷ baseline", "baseline's memory", "program's", "results");
        foreach (var command in chosen)
        {
            inputs.MakeFor(command.Words);
            allAgree &= Compare(bench, baseline, command);
        }

        return allAgree ? 0 : 1;
    }

    private static bool IsChosen(ComparedCommand command, string[] filters) =>
        filters.Length == 0 || filters.Any(filter => command.Line.Contains(filter, StringComparison.Ordinal));

    /// <summary>Prints the command's row, and tells whether the two results agree.</summary>
    private static bool Compare(Workbench bench, string baseline, ComparedCommand command)
    {
        var before = new Contender(bench, baseline, command);
        var after = new Contender(bench, bench.Program, command);

        // The builds take turns, so that a slow spell of the machine falls on both.
        var clock = Stopwatch.StartNew();
        int rounds = 0;
        while (rounds < FewestRounds || clock.Elapsed < TimePerCommand)
        {
            before.RunOnce();
            after.RunOnce();
            rounds++;
        }

        var (agree, verdict) = ResultComparison.Judge(before.Result, after.Result);
        Row(
            Code(command.Line),
            Time(before.Cost.Seconds),
            Time(after.Cost.Seconds),
            FineRatio(after.Cost.Seconds / before.Cost.Seconds),
            Memory(before.Cost),
            Memory(after.Cost),
            verdict
        );
        return agree;
    }

    /// <summary>One build's runs of one command.</summary>
    private sealed class Contender(Workbench bench, string program, ComparedCommand command)
    {
        public Cost Cost { get; private set; } = Cost.Unmeasured;

        /// <summary>What the last run printed and wrote.</summary>
        public string Result { get; private set; } = "";

        public void RunOnce()
        {
            var (cost, printed) = bench.TimeOnce([program, .. command.Words], command.ExitCode);
            Cost = Cost.With(cost);
            Result = printed;
            if (command.OutputFile is string file)
            {
                // The other build must not be credited with this one's file.
                Result += File.ReadAllText(bench.PathOf(file));
                File.Delete(bench.PathOf(file));
            }
        }
    }
}
