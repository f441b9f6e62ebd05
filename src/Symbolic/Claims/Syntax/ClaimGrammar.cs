using Pidgin;
using Rationals;
using static Pidgin.Parser;
using static ZonalFusion.Symbolic.Expression;
using Input = Pidgin.Parser<char>;

namespace ZonalFusion.Symbolic;

/// <summary>
/// The grammar of one line, with a method for each rule. A token takes the blanks after it. An instance reads one line
/// at a time.
/// </summary>
internal sealed class ClaimGrammar
{
    private readonly Parser<char, Place> here;
    private readonly Parser<char, Name> name;
    private readonly Parser<char, Expression> signed;
    private readonly Parser<char, Expression> sum;
    private readonly Parser<char, Statement> statement;

    /// <summary>The line that is being read.</summary>
    private ClaimLine line = new(Number: 0, Label: null, Text: "");

    public ClaimGrammar()
    {
        here = Input.CurrentOffset.Select(offset => line.PlaceOf(offset));
        name = NameRule();
        signed = SignedRule();
        sum = ChainRule(ChainRule(signed, '*', '/'), '+', '-');
        statement = SkipWhitespaces.Then(OneOf(DefinitionRule(), ClaimRule())).Before(Input.End);
    }

    public Statement Parse(ClaimLine next)
    {
        line = next;
        var result = statement.Parse(line.Text);
        if (result.Success)
            return result.Value;
        throw SyntaxError.At(line, (int)Math.Min(line.Text.Length, result.Error!.ErrorOffset));
    }

    private static Parser<char, char> Token(char symbol) => Char(symbol).Before(SkipWhitespaces);

    private static Parser<char, Unit> Keyword(string word) =>
        Try(String(word).Then(Not(Input.Token(ClaimLine.IsWordCharacter)))).Then(SkipWhitespaces);

    /// <summary>The power of ten after a number, such as e-3 or Fortran's D+00, or else nothing.</summary>
    private static Parser<char, string> PowerOfTenRule()
    {
        var sign = OneOf("+-").Or(Input.Return('+'));
        var digits = Input.Token(char.IsAsciiDigit).AtLeastOnceString();
        var power = Map((marker, sign, digits) => $"{marker}{sign}{digits}", OneOf("eED"), sign, digits);
        return Try(power).Or(Input.Return(""));
    }

    private static Expression ToNumber(Place place, string digits, string powerOfTen)
    {
        // Fortran's 1.0D+00 has a point; 2D+1 is a product without its star.
        bool lacksStar = powerOfTen.StartsWith('D') && !digits.Contains('.');
        if (!lacksStar && Exact.TryParse(digits + powerOfTen.Replace('D', 'E'), out var value))
            return new Number(place, value);
        throw place.Error(
            $"this is no number of at most {SymbolicLimits.ClaimDigits} digits; write every product with '*'"
        );
    }

    private static Expression ToNameOrCall(Name name, Maybe<IEnumerable<Expression>> arguments) =>
        arguments.HasValue ? new Call(name.Place, name.Text, [.. arguments.Value]) : name;

    private static Expression ToPower(Expression atom, Maybe<Operation> exponent) =>
        exponent.HasValue ? new Chain(atom, [exponent.Value]) : atom;

    /// <summary>A negative is 0 − value.</summary>
    private static Expression ToSigned(Place place, string signs, Expression value)
    {
        if (signs.Count('-') % 2 == 0)
            return value;
        return new Chain(new Number(place, Rational.Zero), [new Operation(place, '-', value)]);
    }

    private static Expression ToChain(Expression first, IEnumerable<Operation> rest) =>
        rest.Any() ? new Chain(first, [.. rest]) : first;

    private static Conditions ToConditions(IEnumerable<Definition> assignments)
    {
        var conditions = Conditions.None;
        foreach (var (variable, value) in assignments)
            conditions = conditions.And(variable, value);
        return conditions;
    }

    /// <summary>name = (letter | "_") {letter | digit | "_"}</summary>
    private Parser<char, Name> NameRule()
    {
        var first = Input.Token(c => char.IsLetter(c) || c == '_');
        var word = first.Then(Input.Token(ClaimLine.IsWordCharacter).ManyString(), (head, tail) => head + tail);
        return Map((place, text) => new Name(place, text), here, word).Before(SkipWhitespaces);
    }

    /// <summary>number = (digit | ".") {digit | "."} [power of ten]</summary>
    private Parser<char, Expression> NumberRule()
    {
        var digits = Input.Token(c => char.IsAsciiDigit(c) || c == '.').AtLeastOnceString();
        return Map(ToNumber, here, digits, PowerOfTenRule()).Before(SkipWhitespaces);
    }

    /// <summary>atom = number | name ["(" [sum {"," sum}] ")"] | "(" sum ")"</summary>
    private Parser<char, Expression> AtomRule()
    {
        var inner = Rec(() => sum);
        var arguments = inner.Separated(Token(',')).Between(Token('('), Token(')'));
        var nameOrCall = Map(ToNameOrCall, name, arguments.Optional());
        return OneOf(NumberRule(), nameOrCall, inner.Between(Token('('), Token(')')));
    }

    /// <summary>power = atom [("^" | "**") signed], so that a tower is read from the right.</summary>
    private Parser<char, Expression> PowerRule()
    {
        var stars = Try(String("**")).Then(SkipWhitespaces).ThenReturn('^');
        var exponent = OperationRule(Token('^').Or(stars), Rec(() => signed));
        return Map(ToPower, AtomRule(), exponent.Optional());
    }

    /// <summary>signed = {"-" | "+"} power</summary>
    private Parser<char, Expression> SignedRule() =>
        Map(ToSigned, here, Token('-').Or(Token('+')).ManyString(), PowerRule());

    /// <summary>chain = operand {(one | other) operand}</summary>
    private Parser<char, Expression> ChainRule(Parser<char, Expression> operand, char one, char other) =>
        Map(ToChain, operand, OperationRule(Token(one).Or(Token(other)), operand).Many());

    private Parser<char, Operation> OperationRule(Parser<char, char> sign, Parser<char, Expression> operand) =>
        Map((place, symbol, value) => new Operation(place, symbol, value), here, sign, operand);

    /// <summary>assignment = name "=" value</summary>
    private Parser<char, Definition> AssignmentRule(Parser<char, Expression> value) =>
        Map((variable, assigned) => new Definition(variable, assigned), name.Before(Token('=')), value);

    /// <summary>definition = "let" name "=" sum</summary>
    private Parser<char, Statement> DefinitionRule() => Keyword("let").Then(AssignmentRule(sum)).Cast<Statement>();

    /// <summary>claim = sum "=" sum ["where" name "=" signed {"," name "=" signed}]</summary>
    private Parser<char, Statement> ClaimRule()
    {
        var assignments = AssignmentRule(signed).SeparatedAtLeastOnce(Token(','));
        var conditions = Keyword("where").Then(assignments).Select(ToConditions);
        return Map(ToClaim, sum.Before(Token('=')), sum, conditions.Optional());
    }

    private Statement ToClaim(Expression left, Expression right, Maybe<Conditions> where) =>
        new Claim(line.Id, line.Text.Trim(), left, right, where.GetValueOrDefault(Conditions.None));
}
