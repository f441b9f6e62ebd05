using System.Globalization;
using System.Numerics;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Benchmarks;

/// <summary>Evaluates the engine's printed quotients of products at a point, with no polynomial arithmetic.</summary>
internal sealed class ExactText(string text, int k, int d)
{
    private int at;

    public static RationalFunction Evaluate(string text, int k, int d)
    {
        var values = text.Split('/').Select(part => new ExactText(part.Replace(" ", ""), k, d).Sum()).ToList();
        return Exact.Fraction(values[0], values.Count > 1 ? values[1] : 1);
    }

    private bool Take(char symbol) => at < text.Length && text[at] == symbol && ++at > 0;

    private BigInteger Sum()
    {
        var sum = BigInteger.Zero;
        while (at < text.Length && !Take(')'))
        {
            BigInteger product = !Take('+') && Take('-') ? -1 : 1;
            do product *= Atom() is var value && Take('^') ? BigInteger.Pow(value, (int)Atom()) : value;
            while (Take('*'));
            sum += product;
        }

        return sum;
    }

    private BigInteger Atom()
    {
        int start = at;
        while (at < text.Length && char.IsAsciiDigit(text[at]))
            at++;
        return at > start
            ? BigInteger.Parse(text.AsSpan(start..at), CultureInfo.InvariantCulture)
            : text[at++] switch
            {
                'k' => k,
                'd' => d,
                _ => Sum(),
            };
    }
}
