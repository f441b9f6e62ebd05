namespace ZonalFusion.Symbolic;

/// <summary>Pieces of formulas for people to read, in plain text or in LaTeX. An empty piece stands for 1.</summary>
internal sealed class ReadableMath
{
    private readonly bool latex;

    private ReadableMath(bool latex) => this.latex = latex;

    public static ReadableMath Text { get; } = new(latex: false);

    public static ReadableMath Latex { get; } = new(latex: true);

    public static string Product(params IEnumerable<string> factors) =>
        string.Join(' ', factors.Where(factor => factor.Length > 0));

    public string Power(string value, int exponent)
    {
        if (exponent == 0)
            return "";
        if (exponent == 1)
            return value;
        return latex ? $"{value}^{{{exponent}}}" : $"{value}^{exponent}";
    }

    public string Subscript(string name, int index) => latex ? $"{name}_{{{index}}}" : $"{name}_{index}";

    public string Coordinate(string vector, int index) => latex ? Subscript(vector, index) : $"{vector}{index}";

    public string Norm(string vector) => latex ? $@"\|{vector}\|" : $"|{vector}|";

    public string InnerProduct(string left, string right) =>
        latex ? $@"\langle {left},{right}\rangle" : $"<{left},{right}>";

    /// <summary>The mean over a random projector.</summary>
    public string Expectation(string value)
    {
        if (value.Length == 0)
            return "";
        return latex ? $@"\,\mathrm{{E}} {value}" : $"E {value}";
    }

    /// <summary>The weighted mean over sensors.</summary>
    public string Average(string value)
    {
        if (value.Length == 0)
            return "";
        return latex ? $@"\overline{{{value}}}" : $"avg[{value}]";
    }
}
