namespace ZonalFusion.Symbolic;

/// <summary>The numbers that a claim's <c>where</c> gives to k and d. Null leaves a symbol.</summary>
internal sealed record Conditions(int? Rank, int? Dim)
{
    public static Conditions None { get; } = new(Rank: null, Dim: null);

    /// <summary>Adds the condition <c>variable = value</c>.</summary>
    public Conditions And(Expression.Name variable, Expression value)
    {
        var extended = variable.Text switch
        {
            "k" when Rank is null => this with { Rank = WholeNumber(variable, value) },
            "d" when Dim is null => this with { Dim = WholeNumber(variable, value) },
            _ => throw variable.Place.Error("'where' sets k, d or both, once each"),
        };
        try
        {
            SymbolicLimits.RequireGrassmannian(extended.Rank, extended.Dim);
        }
        catch (InputException refusal)
        {
            throw value.Place.Error(refusal);
        }

        return extended;
    }

    private static int WholeNumber(Expression.Name variable, Expression value)
    {
        if (value is Expression.Number(_, var number) && number.Denominator.IsOne && number.Numerator <= int.MaxValue)
            return (int)number.Numerator;
        throw value.Place.Error($"{variable.Text} must be a whole number with 1 <= k < d");
    }
}
