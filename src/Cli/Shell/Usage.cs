using System.CommandLine;
using System.CommandLine.Parsing;

namespace ZonalFusion.Cli;

/// <summary>Says what is wrong with a command line, and what may have been meant.</summary>
internal static class Usage
{
    public static string? Fault(ParseResult parsed, string[] args)
    {
        var command = parsed.CommandResult.Command;
        if (command is not Verb)
        {
            string[] verbs = [.. command.Subcommands.Select(verb => verb.Name)];
            return args.Length == 0
                ? $"a command is needed: {string.Join(", ", verbs)}. See 'zonalfusion --help'"
                : $"unknown command '{args[0]}'.{Suggest(args[0], [.. verbs, "--help", "--version"])} See 'zonalfusion --help'";
        }

        // The parser would take a mistyped option for the name of a file.
        var loose = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        string? unknown = parsed
            .UnmatchedTokens.Concat(args.Contains("--") ? [] : loose)
            .FirstOrDefault(token => token is ['-', '-' or (>= 'a' and <= 'z'), ..]);
        string? cause =
            unknown is not null
                ? $"unknown option '{unknown}'.{Suggest(unknown.Split('=')[0], command.Options.Select(option => option.Name))}"
            : parsed.Errors.Count > 0
                ? parsed.Errors[0].Message.ReplaceLineEndings(" ").Replace("\t", "", StringComparison.Ordinal)
            : null;
        return cause is null ? null : $"{cause} See 'zonalfusion {command.Name} --help'";
    }

    public static string Suggest(string typed, IEnumerable<string> known)
    {
        string? best = typed.Length > 40 ? null : known.MinBy(word => Distance(typed.ToLowerInvariant(), word));
        return best is not null && Distance(typed.ToLowerInvariant(), best) <= Math.Max(2, typed.Length / 3)
            ? $" Did you mean '{best}'?"
            : "";
    }

    /// <summary>Levenshtein's distance, where the start of a word is near the whole.</summary>
    private static int Distance(string typed, string word)
    {
        int[] row = [.. Enumerable.Range(0, word.Length + 1)];
        foreach (char letter in typed)
        {
            for (int j = 1, diagonal = row[0]++; j <= word.Length; j++)
            {
                (row[j], diagonal) = (
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == word[j - 1] ? 0 : 1)),
                    row[j]
                );
            }
        }

        return typed.Length > 3 && word.StartsWith(typed, StringComparison.Ordinal) ? 1 : row[^1];
    }
}
