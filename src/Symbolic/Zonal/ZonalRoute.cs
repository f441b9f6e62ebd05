using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>μ^t = Σ_κ C_κ·Z_κ(k)/Z_κ(d), without the κ that have more than k or d rows.</summary>
internal static class ZonalRoute
{
    public static Dictionary<Partition, RationalFunction> Coefficients(
        int order,
        int? rank,
        int? dim,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var kept = Partition.All(order, rank ?? dim ?? order);
        RationalFunction k = rank ?? RationalFunction.K,
            d = dim ?? RationalFunction.D;
        var ratios = kept.Select(kappa =>
                kappa
                    .Contents()
                    .Aggregate((RationalFunction)MonomialRecurrence.Scale(kappa), (product, c) =>
                        product * (k + c) / (d + c)
                    )
            )
            .ToArray();
        var common = ratios.Aggregate((RationalFunction)1, (multiple, ratio) =>
            multiple * (multiple * ratio).Denominator
        );
        var weights = Array.ConvertAll(ratios, ratio =>
            ratio * common is var whole ? ProductCache.Expand(whole.Scale.Numerator, whole.Factors) : Polynomial.Zero
        );

        // Summing in the monomial basis first leaves one change of basis for each power of k and d, not for each κ.
        var recurrence = new MonomialRecurrence(order, cancellationToken);
        int width = weights.Max(w => w.DegreeK) + 1,
            cells = (weights.Max(w => w.DegreeD) + 1) * width,
            next = 0;
        var sums = Enumerable.Range(0, cells).Select(_ => new BigInteger[recurrence.Partitions.Count]).ToArray();
        foreach (var jack in Cores.Stream(kept, recurrence.Jack, progress, cancellationToken))
        {
            var weight = weights[next++];
            Cores.For(
                cells,
                order > 12,
                cell =>
                {
                    var factor = weight[cell / width, cell % width];
                    for (int i = 0; i < jack.Length && !factor.IsZero; i++)
                        sums[cell][i] += factor * jack[i];
                },
                cancellationToken
            );
        }

        var conversion = new PowerSumConversion(order);
        Cores.For(
            cells,
            order > 8,
            cell => sums[cell] = conversion.InnerProducts(sums[cell], cancellationToken),
            cancellationToken
        );
        return recurrence
            .Partitions.Index()
            .ToDictionary(
                entry => entry.Item,
                entry =>
                    RationalFunction.From(new Polynomial(Array.ConvertAll(sums, sum => sum[entry.Index]), width))
                    / (common * entry.Item.CentralizerOrder)
            );
    }
}
