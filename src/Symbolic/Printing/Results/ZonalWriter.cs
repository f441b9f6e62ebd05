using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>Writes zonal polynomials, or their values.</summary>
internal static class ZonalWriter
{
    private const string Title = "Zonal polynomials";

    private static readonly Symbol Zonal = new("C", "C", "zonal");
    private static readonly Symbol Monomial = Symbol.Letter("m");

    public static void Write(
        Sheet sheet,
        List<ZonalPolynomial> polynomials,
        SymmetricBasis basis,
        CancellationToken cancellationToken
    )
    {
        int[] orders = [.. polynomials.Select(zonal => zonal.Partition.Weight).Where(order => order > 0).Distinct()];
        if (basis == SymmetricBasis.Power)
            BeginPowerSums(sheet, orders);
        else
            BeginMonomials(sheet, orders);

        List<string> Terms(ZonalPolynomial zonal)
        {
            List<string> terms = [];
            foreach (var (partition, coefficient) in zonal.Terms(basis, cancellationToken))
                terms.Add(sheet.Term(coefficient, BasisElement(sheet, basis, partition)));
            return terms;
        }

        var printed = Cores.Stream(polynomials, Terms, progress: null, cancellationToken);
        foreach (var (zonal, terms) in polynomials.Zip(printed))
        {
            sheet.Gap();
            sheet.DefineSum(Zonal.Of(zonal.Partition), terms);
        }

        sheet.End();
    }

    public static void WriteValues(Sheet sheet, IEnumerable<(Partition Partition, Rational Value)> values)
    {
        sheet.Begin($"{Title} on the matrix", variables: []);
        foreach (var (kappa, value) in values)
            sheet.Define(Zonal.Of(kappa), value);
        sheet.End();
    }

    private static void BeginPowerSums(Sheet sheet, int[] orders)
    {
        sheet.Begin(Title, Symbol.PowerSums(orders.DefaultIfEmpty().Max()));
        sheet.Say("in the power sums p_j = tr(M^j)", @"in the power sums $p_j = \operatorname{tr} M^j$.");
    }

    private static void BeginMonomials(Sheet sheet, int[] orders)
    {
        sheet.Begin(Title, orders.SelectMany(order => Partition.All(order)).Select(Monomial.Of));
        sheet.Say(
            "in the monomial symmetric polynomials m of the eigenvalues",
            "in the monomial symmetric polynomials $m$ of the eigenvalues."
        );
    }

    private static string BasisElement(Sheet sheet, SymmetricBasis basis, Partition partition)
    {
        if (partition.Length == 0)
            return "";
        if (basis == SymmetricBasis.Power)
            return sheet.PowerSumProduct(partition);
        return Monomial.Of(partition).In(sheet.Notation);
    }
}
