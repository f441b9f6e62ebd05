using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace ZonalFusion.Cli;

/// <summary>Makes the kinds of options that the tool has. A placeholder is what help shows for the value.</summary>
internal static class NewOption
{
    public static Option<bool> Flag(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<string?> Text(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = placeholder };

    /// <summary>An option that may be repeated.</summary>
    public static Option<string[]> Texts(string name, string placeholder, string description) =>
        new(name)
        {
            Description = description,
            HelpName = placeholder,
            Arity = ArgumentArity.OneOrMore,
        };

    public static Option<string?> Choice(string name, string description, string[] choices)
    {
        var option = Text(name, string.Join('|', choices), description);
        option.Validators.Add(result => ValidateChoice(result, name, choices));
        return option;
    }

    public static Option<T?> Number<T>(string name, string placeholder, string description, params string[] aliases)
        where T : struct, INumber<T>, IMinMaxValue<T> =>
        new(name, aliases)
        {
            Description = description,
            HelpName = placeholder,
            CustomParser = result => ParseNumber<T>(result, name),
        };

    /// <summary>An argument that stands without a name.</summary>
    public static Argument<T> Operand<T>(string placeholder, string description, ArgumentArity arity) =>
        new(placeholder) { Description = description, Arity = arity };

    private static void ValidateChoice(OptionResult result, string name, string[] choices)
    {
        // The parser itself refuses any other number of values.
        if (result.Tokens.Count != 1)
            return;
        string typed = result.Tokens[0].Value;
        if (choices.Contains(typed))
            return;
        string list = string.Join(", ", choices);
        result.AddError($"{name} must be one of {list}, not '{typed}'.{Spelling.Suggest(typed, choices)}");
    }

    private static T? ParseNumber<T>(ArgumentResult result, string name)
        where T : struct, INumber<T>, IMinMaxValue<T>
    {
        string typed = result.Tokens[0].Value;
        if (T.TryParse(typed, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number))
            return number;

        bool isWhole = typeof(T) != typeof(double);
        string kind = isWhole ? $"whole number in its valid range, and at most {T.MaxValue}" : "finite number";
        result.AddError($"{name} must be a {kind}, not '{typed}'.");
        return null;
    }
}
