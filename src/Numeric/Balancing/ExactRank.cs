using System.Numerics;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// Doubles are fractions, so a full rank modulo a prime proves that sensors determine the moments. A sensor sees the
/// products of s of its rows, taken as linear forms, and these must span all forms of degree s.
/// </summary>
internal static class ExactRank
{
    /// <summary>The largest prime below 2^31 − 1, modulo which powers of two would repeat too soon.</summary>
    private const long Prime = 2_147_483_629;

    /// <summary>Unknowns² × readings, which take a second or two to eliminate.</summary>
    private const double AffordableOperations = 1e9;

    /// <summary>Sensors with whole entries are mostly sparse, and so far quicker than that count says.</summary>
    private const double SparseSpeedUp = 10;

    /// <summary>The bits of a double's fraction.</summary>
    private const int FractionBits = 52;

    private static readonly PrimeField Field = new(Prime);

    /// <summary>
    /// False also where the proof would take too long. If the forms of degree t are spanned, so are the lower ones,
    /// since those are their derivatives.
    /// </summary>
    public static bool ProvesDetermined(SensorSet sensors, PackedLayout layout, CancellationToken cancellationToken)
    {
        int unknowns = layout.Length(layout.Order);
        Sensor[] active = [.. sensors.Where(sensor => sensor.Weight != 0)];
        double readings = active.Sum(sensor => PackedLayout.Count(sensor.Rank, layout.Order));
        double speedUp = sensors.Units.Basis == UnitsBasis.WholeEntries ? SparseSpeedUp : 1;
        if (readings < unknowns || readings * unknowns * unknowns > speedUp * AffordableOperations)
            return false;

        var echelon = new long[]?[unknowns];
        int rank = 0;
        foreach (var sensor in active)
        {
            cancellationToken.ThrowIfCancellationRequested();
            long[][] rows = [.. Residues(sensor, sensors.Units).Chunk(sensor.Dim)];
            foreach (int[] factors in PackedLayout.For(sensor.Rank, layout.Order).Indices(layout.Order))
            {
                if (TryAdd(Product(layout, rows, factors), echelon))
                    rank++;
            }
        }

        return rank == unknowns;
    }

    /// <summary>Whole entries are taken as such, since a change of unit has only rounded them.</summary>
    private static long[] Residues(Sensor sensor, Units units)
    {
        double[] entries = sensor.Matrix.ToArray();
        if (units.Basis == UnitsBasis.WholeEntries)
        {
            SmallMatrix.ScaleColumns(entries, units.Sizes, entries);
            entries = Array.ConvertAll(entries, Math.Round);
        }

        return Array.ConvertAll(entries, Residue);
    }

    /// <summary>A double is an integer times 2^e, and by Fermat's theorem e counts modulo p − 1.</summary>
    private static long Residue(double value)
    {
        if (value == 0)
            return 0;
        int exponent = Math.ILogB(value) - FractionBits;
        long integer = (long)Math.ScaleB(value, -exponent);
        return Field.Reduce(integer * BigInteger.ModPow(2, exponent + Prime - 1, Prime));
    }

    /// <summary>The coefficients of the product of these rows' linear forms.</summary>
    private static long[] Product(PackedLayout layout, long[][] rows, int[] factors)
    {
        long[] form = [1];
        for (int degree = 0; degree < factors.Length; degree++)
        {
            long[] row = rows[factors[degree]];
            int[] raise = layout.Raise(degree);
            var next = new long[layout.Length(degree + 1)];
            for (int at = 0; at < raise.Length; at++)
                next[raise[at]] = (next[raise[at]] + (form[at / row.Length] * row[at % row.Length])) % Prime;
            form = next;
        }

        return form;
    }

    /// <summary>
    /// Reduces a form by those so far, which are kept by the place of their leading 1. False if nothing is left.
    /// </summary>
    private static bool TryAdd(long[] form, long[]?[] echelon)
    {
        for (int lead = 0; lead < form.Length; lead++)
        {
            if (form[lead] == 0)
                continue;
            if (echelon[lead] is not { } known)
            {
                long inverse = Field.Inverse(form[lead]);
                echelon[lead] = Array.ConvertAll(form, coefficient => coefficient * inverse % Prime);
                return true;
            }

            long factor = Prime - form[lead];
            for (int i = lead; i < form.Length; i++)
                form[i] = (form[i] + (factor * known[i])) % Prime;
        }

        return false;
    }
}
