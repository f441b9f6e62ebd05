namespace ZonalFusion.Numeric;

/// <summary>
/// The moments of two sets of samples together: each set's are moved to the common mean, and then averaged.
/// </summary>
internal static class MomentPooling
{
    public static Moments Pool(Moments first, Moments second)
    {
        if (second.Dim != first.Dim || second.Order != first.Order)
        {
            throw new InputException(
                $"moments of order {first.Order} in dimension {first.Dim} cannot be pooled "
                    + $"with those of order {second.Order} in dimension {second.Dim}"
            );
        }

        if (first.Columns is { } names && second.Columns is { } otherNames && !names.SequenceEqual(otherNames))
        {
            throw new InputException(
                $"moments of the columns {SensorSet.Names(names)} cannot be pooled "
                    + $"with those of {SensorSet.Names(otherNames)}"
            );
        }

        if (first.Count is not { } firstCount || second.Count is not { } secondCount)
            throw new InputException("pooling samples needs the count of each part");
        if (secondCount == 0)
            return first;
        if (firstCount == 0)
            return second;
        if (firstCount > long.MaxValue - secondCount)
            throw new InputException($"the counts add up to more than {long.MaxValue}");
        return Pool(first, firstCount, second, secondCount).WithColumns(first.Columns ?? second.Columns);
    }

    private static Moments Pool(Moments first, long firstCount, Moments second, long secondCount)
    {
        long count = firstCount + secondCount;
        double firstShare = (double)firstCount / count;
        double secondShare = (double)secondCount / count;

        var mean = new DoubleDouble[first.Dim];
        var firstOffset = new double[first.Dim];
        var secondOffset = new double[first.Dim];
        for (int i = 0; i < first.Dim; i++)
        {
            double gap = (second.PreciseMean(i) - first.PreciseMean(i)).High;
            mean[i] = first.PreciseMean(i) + (secondShare * gap);
            firstOffset[i] = -secondShare * gap;
            secondOffset[i] = firstShare * gap;
        }

        var layout = first.Layout;
        double[] central = Moments.Shifted(layout, first.CentralSeries, firstOffset);
        Blas.Scale(firstShare, central);
        Blas.AddScaled(secondShare, Moments.Shifted(layout, second.CentralSeries, secondOffset), central);
        central.AsSpan(0, first.Dim).Clear();
        return Moments.About(layout, mean, central, count, ErrorModel.Larger(first.Errors, second.Errors));
    }
}
