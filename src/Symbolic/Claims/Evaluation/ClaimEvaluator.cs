using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Evaluates expressions exactly, for one choice of k and d.</summary>
internal sealed class ClaimEvaluator(
    IReadOnlyDictionary<string, Expression> definitions,
    Conditions where,
    CancellationToken cancellationToken
)
{
    private readonly ClaimFunctions functions = new(where.Rank, where.Dim, cancellationToken);

    /// <summary>The names that have been needed so far.</summary>
    private readonly Dictionary<string, RationalFunction> values = new()
    {
        ["k"] = where.Rank ?? RationalFunction.K,
        ["d"] = where.Dim ?? RationalFunction.D,
    };

    public RationalFunction Evaluate(Expression expression)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return expression switch
        {
            Expression.Number number => number.Value,
            Expression.Name name => EvaluateName(name.Text),
            Expression.Chain chain when chain.Rest[0].Operator is '+' or '-' => EvaluateSum(chain),
            Expression.Chain chain => EvaluateProduct(chain),
            _ => EvaluateCall((Expression.Call)expression),
        };
    }

    private static RationalFunction Divide(RationalFunction dividend, RationalFunction divisor, Place place)
    {
        if (divisor.IsZero)
            throw place.Error("division by zero");
        return dividend / divisor;
    }

    private static RationalFunction Raise(RationalFunction value, int exponent, Place place)
    {
        if (exponent < 0 && value.IsZero)
            throw place.Error("division by zero");
        SizeCheck.RequireSmall(value, place, power: Math.Abs(exponent));
        return RationalFunction.Pow(value, exponent);
    }

    private RationalFunction EvaluateName(string name)
    {
        if (!values.TryGetValue(name, out var value))
        {
            value = Evaluate(definitions[name]);
            values[name] = value;
        }

        return value;
    }

    private RationalFunction EvaluateSum(Expression.Chain chain)
    {
        var sum = new CheckedSum();
        sum.Add(Evaluate(chain.First), chain.Rest[0].Place);
        foreach (var (place, symbol, operand) in chain.Rest)
        {
            var term = Evaluate(operand);
            sum.Add(symbol == '-' ? -term : term, place);
        }

        return sum.Total(chain.Rest[^1].Place);
    }

    /// <summary>A chain of products and quotients, or one power.</summary>
    private RationalFunction EvaluateProduct(Expression.Chain chain)
    {
        var value = Evaluate(chain.First);
        foreach (var (place, symbol, operand) in chain.Rest)
        {
            value = symbol switch
            {
                '*' => value * Evaluate(operand),
                '/' => Divide(value, Evaluate(operand), place),
                _ => Raise(value, EvaluateInteger(operand, "an exponent"), place),
            };
            SizeCheck.RequireSmall(value, place);
        }

        return value;
    }

    private RationalFunction EvaluateCall(Expression.Call call)
    {
        var arguments = new int[call.Arguments.Count];
        for (int i = 0; i < arguments.Length; i++)
            arguments[i] = EvaluateInteger(call.Arguments[i], "an argument");
        try
        {
            return functions.Evaluate(call.Function, arguments);
        }
        catch (InputException refusal)
        {
            throw call.Place.Error(refusal);
        }
    }

    private int EvaluateInteger(Expression expression, string role)
    {
        var value = Evaluate(expression);
        if (!value.IsInteger || BigInteger.Abs(value.Scale.Numerator) > int.MaxValue)
            throw expression.Place.Error($"{role} must be a whole number between -{int.MaxValue} and {int.MaxValue}");
        return (int)value.Scale.Numerator;
    }
}
