using System.Globalization;
using Pidgin;
using Rationals;
using static Pidgin.Parser;
using Input = Pidgin.Parser<char>;

namespace ZonalFusion.Symbolic;

/// <summary>The grammar of a claims file: <c>[id:] left = right [where k = 1, d = 2]</c>, <c>let name = …</c> and comments.</summary>
internal sealed class ClaimParser
{
    private readonly Parser<char, Statement> statement;
    private int line;
    private string id = "",
        source = "";

    private ClaimParser()
    {
        var here = Input.CurrentOffset.Select(offset => new Place(line, offset + 1));
        var word = Input
            .Token(c => char.IsLetter(c) || c == '_')
            .Then(Input.Token(IsWordCharacter).ManyString(), (first, rest) => first + rest);
        var name = Map((place, text) => new Name(place, text), here, word).Before(SkipWhitespaces).Labelled("a name");
        var digits = Input.Token(char.IsAsciiDigit).AtLeastOnceString();
        var tens = Try(
                Map(
                    (marker, sign, power) => $"{marker}{sign}{power}",
                    OneOf("eED"),
                    OneOf("+-").Or(Input.Return('+')),
                    digits
                )
            )
            .Or(Input.Return(""));
        var number = Map(ToNumber, here, Input.Token(c => char.IsAsciiDigit(c) || c == '.').AtLeastOnceString(), tens)
            .Before(SkipWhitespaces)
            .Labelled("a number");

        Parser<char, Expression> sum = null!,
            signed = null!;
        var arguments = Rec(() => sum).Separated(Symbol(',')).Between(Symbol('('), Symbol(')'));
        var atom = OneOf(
            number,
            Map(
                Expression (called, list) =>
                    list.HasValue ? new Call(called.Place, called.Text, [.. list.Value]) : called,
                name,
                arguments.Optional()
            ),
            Rec(() => sum).Between(Symbol('('), Symbol(')'))
        );
        Parser<char, Operation> Step(Parser<char, char> sign, Parser<char, Expression> operand) =>
            Map((place, symbol, value) => new Operation(place, symbol, value), here, sign, operand);
        Parser<char, Expression> Sequence(Parser<char, Expression> operand, char one, char other) =>
            Map(
                (first, rest) => rest.Any() ? new Chain(first, [.. rest]) : first,
                operand,
                Step(Symbol(one).Or(Symbol(other)), operand).Many()
            );

        var caret = Symbol('^').Or(Try(String("**")).Then(SkipWhitespaces).ThenReturn('^').Labelled("'^'"));
        var power = Map(
            (first, exponent) => exponent.HasValue ? new Chain(first, [exponent.Value]) : first,
            atom,
            Step(caret, Rec(() => signed)).Optional()
        );
        signed = Map(
            (place, signs, value) =>
                signs.Count('-') % 2 == 0
                    ? value
                    : new Chain(new Number(place, Rational.Zero), [new Operation(place, '-', value)]),
            here,
            Symbol('-').Or(Symbol('+')).ManyString(),
            power
        );
        sum = Sequence(Sequence(signed, '*', '/'), '+', '-');

        var conditions = Keyword("where")
            .Then(
                Map((variable, value) => (variable, value), name.Before(Symbol('=')), signed)
                    .SeparatedAtLeastOnce(Symbol(','))
            );
        statement = SkipWhitespaces
            .Then(
                OneOf(
                    Keyword("let")
                        .Then(
                            Map(
                                Statement (defined, value) => new Definition(defined, value),
                                name.Before(Symbol('=')),
                                sum
                            )
                        ),
                    Map(
                        Statement (left, right, where) => ToClaim(left, right, where.GetValueOrDefault([])),
                        sum.Before(Symbol('=')),
                        sum,
                        conditions.Optional()
                    )
                )
            )
            .Before(Input.End);
    }

    public static List<Statement> Parse(string text)
    {
        var parser = new ClaimParser();
        List<Statement> statements = [];
        using var reader = new StringReader(text.TrimStart('\uFEFF'));
        while (reader.ReadLine() is { } line)
        {
            parser.line++;
            if (parser.ParseLine(line) is { } statement)
                statements.Add(statement);
        }

        return statements;
    }

    private static bool IsWordCharacter(char c) => char.IsLetterOrDigit(c) || c == '_';

    private static Parser<char, char> Symbol(char symbol) =>
        Char(symbol).Before(SkipWhitespaces).Labelled($"'{symbol}'");

    private static Parser<char, Unit> Keyword(string word) =>
        Try(String(word).Then(Not(Input.Token(IsWordCharacter)))).Then(SkipWhitespaces).Labelled($"'{word}'");

    // Fortran's 1.0D+00 has a point; 2D+1 is a product without its star.
    private static Expression ToNumber(Place place, string digits, string tens) =>
        (digits.Contains('.') || !tens.StartsWith('D'))
        && Exact.TryParse(digits + tens.Replace('D', 'E'), out var value)
            ? new Number(place, value)
            : throw place.Error(
                $"this is no number of at most {SymbolicLimits.ClaimDigits} digits; write every product with '*'"
            );

    private static char Plain(char c) =>
        c switch
        {
            '\u2212' or '\u2013' => '-',
            '\u00D7' or '\u00B7' or '\u22C5' => '*',
            _ => c,
        };

    private Statement? ParseLine(string text)
    {
        text = text.IndexOf('#') is var comment and >= 0 ? text[..comment] : text;
        if (string.IsNullOrWhiteSpace(text))
            return null;
        if (text.Length > SymbolicLimits.ClaimLineLength)
        {
            throw new Place(line, SymbolicLimits.ClaimLineLength).Error(
                $"a line may have at most {SymbolicLimits.ClaimLineLength} characters"
            );
        }

        // The id is free text up to the last colon. Blanking it keeps the columns.
        int colon = text.LastIndexOf(':');
        id = colon >= 0 ? text[..colon].Trim() : line.ToString(CultureInfo.InvariantCulture);
        if (id.Length == 0)
            throw new Place(line, colon + 1).Error("expected an id before ':'");
        text =
            new string(' ', colon + 1) + string.Concat(text[(colon + 1)..].TrimEnd(' ', '\t', ';', ',').Select(Plain));
        source = text.Trim();
        RequireShallow(text);

        var result = statement.Parse(text);
        if (result.Success)
        {
            return colon >= 0 && result.Value is Definition
                ? throw new Place(line, 1).Error("a definition takes no id")
                : result.Value;
        }

        var error = result.Error!;
        int at = (int)Math.Min(text.Length, error.ErrorOffset);
        throw new Place(line, at + 1).Error(Explain(text, at));
    }

    private static string Explain(string text, int at)
    {
        string before = text[..at].TrimEnd();
        string found = at == text.Length ? "the end of the line" : $"'{text[at]}'";
        bool afterValue = before.Length > 0 && (IsWordCharacter(before[^1]) || before[^1] == ')');
        return before.Split(' ', '\t')[^1] switch
        {
            "let" or "where" => $"expected a name, found {found}",
            _ when !afterValue => $"expected a number, a name or '(', found {found}",
            _ when at < text.Length && (IsWordCharacter(text[at]) || text[at] == '(') =>
                $"expected an operator, found {found}; write every product with '*'",
            _ when before.Count('(') > before.Count(')') => $"expected an operator or ')', found {found}",
            _ when !before.Contains('=') => $"expected an operator or '=', found {found}",
            _ => $"expected an operator, 'where k = ..., d = ...' or the end of the line, found {found}",
        };
    }

    // The parser recurses for brackets and for towers of powers, so their depth is bounded before it starts.
    private void RequireShallow(string text)
    {
        var outer = new Stack<int>();
        for (int i = 0, depth = 0, floor = 0, previous = ' '; i < text.Length; i++)
        {
            char c = text[i];
            bool star = c == '*' && i + 1 < text.Length && text[i + 1] == '*';
            if (c == '(')
            {
                outer.Push(depth);
                outer.Push(floor);
                floor = ++depth;
            }
            else if (c == ')' && outer.Count > 0)
            {
                (floor, depth) = (outer.Pop(), outer.Pop());
            }
            else if (c == '^' || star)
            {
                (depth, i) = (depth + 1, i + (star ? 1 : 0));
            }
            else if (
                c is '*' or '/' or '=' or ','
                || (c is '+' or '-' && (previous is ')' or '.' || IsWordCharacter((char)previous)))
            )
            {
                depth = floor;
            }

            previous = char.IsWhiteSpace(c) ? previous : c;
            if (depth > SymbolicLimits.ClaimNesting)
            {
                throw new Place(line, i + 1).Error(
                    $"brackets and powers may be nested at most {SymbolicLimits.ClaimNesting} deep"
                );
            }
        }
    }

    private Claim ToClaim(Expression left, Expression right, IEnumerable<(Name Variable, Expression Value)> conditions)
    {
        int? rank = null,
            dim = null;
        foreach (var (variable, value) in conditions)
        {
            if (variable.Text is not ("k" or "d") || (variable.Text == "k" ? rank : dim) is not null)
                throw variable.Place.Error("'where' sets k, d or both, once each");
            if (
                value is not Number { Value: var number }
                || !number.Denominator.IsOne
                || number.Numerator > int.MaxValue
            )
            {
                throw value.Place.Error($"{variable.Text} must be a whole number with 1 <= k < d");
            }

            (rank, dim) = variable.Text == "k" ? ((int)number.Numerator, dim) : (rank, (int?)(int)number.Numerator);
            try
            {
                SymbolicLimits.RequireGrassmannian(rank, dim);
            }
            catch (InputException refusal)
            {
                throw value.Place.Error(refusal.Message);
            }
        }

        return new Claim(id, source, left, right, rank, dim);
    }
}
