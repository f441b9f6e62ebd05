using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>Evaluates expressions exactly for one choice of k and d, and refuses a value before it grows too large.</summary>
internal sealed class ClaimEvaluator(
    IReadOnlyDictionary<string, Expression> definitions,
    int? rank,
    int? dim,
    CancellationToken cancellationToken
)
{
    private const double LargestBits = SymbolicLimits.ClaimDigits * 3.33,
        LargestTotalBits = 2e8;
    private readonly Dictionary<string, RationalFunction> values = new()
    {
        ["k"] = rank ?? RationalFunction.K,
        ["d"] = dim ?? RationalFunction.D,
    };
    private readonly ClaimFunctions functions = new(rank, dim, cancellationToken);

    public RationalFunction Evaluate(Expression expression)
    {
        cancellationToken.ThrowIfCancellationRequested();
        switch (expression)
        {
            case Number number:
                return number.Value;
            case Name name:
                return values.TryGetValue(name.Text, out var known)
                    ? known
                    : values[name.Text] = Evaluate(definitions[name.Text]);
            case Chain chain:
                return Evaluate(chain);
            default:
                var call = (Call)expression;
                int[] arguments =
                [
                    .. call.Arguments.Select(argument =>
                        WholeNumber(Evaluate(argument), argument.Place, "an argument")
                    ),
                ];
                try
                {
                    return functions.Evaluate(call.Function, arguments);
                }
                catch (InputException refusal)
                {
                    throw call.Place.Error(refusal.Message);
                }
        }
    }

    private static int WholeNumber(RationalFunction value, Place place, string what) =>
        value.IsConstant && value.Scale.Denominator.IsOne && BigInteger.Abs(value.Scale.Numerator) <= int.MaxValue
            ? (int)value.Scale.Numerator
            : throw place.Error($"{what} must be a whole number between -{int.MaxValue} and {int.MaxValue}");

    private static void RequireSmall(RationalFunction value, Place place, double power = 1)
    {
        var (top, bottom) = value.Degrees();
        double degreeK = power * Math.Max(top.K, bottom.K),
            degreeD = power * Math.Max(top.D, bottom.D);
        double Bits(int sign, BigInteger constant) =>
            power
            * (
                BigInteger.Log(BigInteger.Max(1, BigInteger.Abs(constant)), 2)
                + value.Factors.Sum(f => Math.Max(0, sign * f.Exponent) * (double)f.Base.Bits)
            );
        double bits = Math.Max(Bits(1, value.Scale.Numerator), Bits(-1, value.Scale.Denominator));

        // With one symbol left, a formula of the engine has all its degree in that one.
        int highest = degreeK * degreeD > 0 ? SymbolicLimits.ClaimDegree : 4 * SymbolicLimits.ClaimDegree;
        if (Math.Max(degreeK, degreeD) > highest)
            throw place.Error($"the degree in k or d would pass the limit of {highest}");
        if (bits > LargestBits || bits * (degreeK + 1) * (degreeD + 1) > LargestTotalBits)
        {
            throw place.Error(
                $"the numbers would grow too large (the limit is {SymbolicLimits.ClaimDigits} digits, and fewer in a long polynomial)"
            );
        }
    }

    private RationalFunction Evaluate(Chain chain)
    {
        var value = Evaluate(chain.First);
        if (chain.Rest[0].Operator is '+' or '-')
            return Sum(value, chain.Rest);
        foreach (var (place, symbol, expression) in chain.Rest)
        {
            var operand = Evaluate(expression);
            int exponent = symbol == '^' ? WholeNumber(operand, expression.Place, "an exponent") : 0;
            if (symbol == '/' ? operand.IsZero : exponent < 0 && value.IsZero)
                throw place.Error("division by zero");
            if (symbol == '^')
                RequireSmall(value, place, Math.Abs(exponent));
            value = symbol switch
            {
                '*' => value * operand,
                '/' => value / operand,
                _ => RationalFunction.Pow(value, exponent),
            };
            RequireSmall(value, place);
        }

        return value;
    }

    // A pasted polynomial has thousands of terms: they are collected first and factored once.
    private RationalFunction Sum(RationalFunction first, IReadOnlyList<Operation> rest)
    {
        Dictionary<(int K, int D), BigInteger> monomials = [];
        RationalFunction sum = 0;
        void Add(RationalFunction term, Place place)
        {
            if (
                term.Scale.Denominator.IsOne
                && term.Factors.All(f => f.Exponent > 0 && f.Base.Cells is [{ IsZero: true }, _])
            )
            {
                var degrees = term.Degrees().Top;
                monomials[degrees] = monomials.GetValueOrDefault(degrees) + term.Scale.Numerator;
                return;
            }

            if (!sum.IsZero && !term.IsZero)
                RequireSmall(sum / term, place);
            sum += term;
            RequireSmall(sum, place);
        }

        Add(first, rest[0].Place);
        foreach (var (place, symbol, operand) in rest)
            Add(symbol == '-' ? -Evaluate(operand) : Evaluate(operand), place);
        if (monomials.Count == 0)
            return sum;

        int width = monomials.Keys.Max(key => key.K) + 1,
            height = monomials.Keys.Max(key => key.D) + 1;
        RequireSmall(
            RationalFunction.Pow(RationalFunction.K, width - 1) * RationalFunction.Pow(RationalFunction.D, height - 1),
            rest[^1].Place
        );
        var cells = new BigInteger[height * width];
        foreach (var (degrees, coefficient) in monomials)
            cells[(degrees.D * width) + degrees.K] = coefficient;
        var polynomial = RationalFunction.From(new Polynomial(cells, width));
        if (!sum.IsZero)
            RequireSmall(polynomial / sum, rest[^1].Place);
        return sum + polynomial;
    }
}
