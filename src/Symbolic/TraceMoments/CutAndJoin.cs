using System.Numerics;

namespace ZonalFusion.Symbolic;

/// <summary>
/// The numerators N_π = q_t·w(π)/k of the permutation weights, by the cut-and-join relation
/// (d+m−1)·w(m,ρ) + Σ_j w(j,m−j,ρ) + 2·Σ_r r·w(m+r,ρ∖r) = k·w(ρ) if m = 1, and w(m−1,ρ) otherwise.
/// Only N_π is multiplied by d in its relation, so the powers of d follow from the highest one down, without a division.
/// </summary>
internal sealed class CutAndJoin
{
    // Slot e of a row holds the coefficient of d^(e−1). Slot 0 is the equation that is left over, and must vanish.
    private readonly WideTable table;
    private readonly Dictionary<Partition, int> positions;
    private readonly int? rank;

    private CutAndJoin(IReadOnlyList<Partition> partitions, int[] shifts, WideTable table, int? rank)
    {
        (Partitions, DenominatorShifts, this.table, this.rank) = (partitions, shifts, table, rank);
        positions = Partition.Positions(partitions);
    }

    public IReadOnlyList<Partition> Partitions { get; }

    /// <summary>q_t = Π (d + shift).</summary>
    public int[] DenominatorShifts { get; }

    public static CutAndJoin Solve(
        int order,
        int? rank,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        // One step adds limbs with multipliers of less than 2t + k + 2 in all.
        int limbBits = 62 - Math.Max(7, BitOperations.Log2((ulong)((2L * order) + (rank ?? 0) + 2)) + 1);
        var start = new WideTable(1, 2, 1, 1, limbBits);
        start.SetOne(start.Offset(0, 1));
        var level = new CutAndJoin([Partition.Empty], [], start, rank);

        // The levels take turns in two arrays, since fresh pages cost more than the arithmetic. The size is a guess; pages past the need stay untouched.
        double slots = 1 + Enumerable.Range(1, Math.Min(order, rank ?? order)).Sum(rows => order / rows);
        double limbs = 2 + (order * (2.2 * Math.Log2(order) + Math.Log2(rank ?? 1)) / limbBits),
            size = Partition.All(order).Count * slots * limbs * (rank is null ? order + 3 : 1);
        if (MemoryCheck.Shortage(2 * size * sizeof(long), $"the trace moment of order {order}") is { } shortage)
            throw new InputException(shortage);
        long[][] storage = [LargeArray.Uninitialized<long>((int)size), LargeArray.Uninitialized<long>((int)size)];
        for (int t = 1; t <= order; t++)
        {
            level = level.Next(t, storage[t % 2], cancellationToken);
            progress?.Report(Math.Pow(1.45, t - order));
        }

        return level;
    }

    public Polynomial Numerator(Partition partition) => table.ToPolynomial(positions[partition], 1);

    /// <summary>Σ multiplier(π)·k^ℓ(π)·N_π.</summary>
    public Polynomial SumOnProjector(Func<Partition, BigInteger> multiplier)
    {
        int[][] byLength =
        [
            .. Enumerable
                .Range(0, Partitions.Count)
                .GroupBy(row => Partitions[row].Length)
                .OrderByDescending(rows => rows.Key)
                .Select(rows => rows.ToArray()),
        ];
        var sums = new Polynomial[byLength.Length];
        Cores.For(sums.Length, sums.Length > 12, i =>
            sums[i] = table.Sum(byLength[i], row => multiplier(Partitions[row]), 1)
        );
        var k = rank is { } number ? Polynomial.Constant(number) : Polynomial.Linear(0, 1, 0);
        return sums.Aggregate(Polynomial.Zero, (horner, sum) => (horner + sum) * k);
    }

    private CutAndJoin Next(int t, long[] storage, CancellationToken cancellationToken)
    {
        // q_t gains the cells (i, j) with (i+1)(j+1) = t; for a given k only those in the first k rows.
        int[] shifts =
        [
            .. Enumerable
                .Range(1, Math.Min(t, rank ?? t))
                .Where(rows => t % rows == 0)
                .Select(rows => (2 * ((t / rows) - 1)) - (rows - 1)),
        ];
        int[] allShifts = [.. DenominatorShifts, .. shifts];
        var partitions = Partition.All(t);
        const int UsualGrowth = 20;
        for (int limbs = table.Limbs + (table.SpareBits < UsualGrowth ? 1 : 0); ; limbs++)
        {
            var wider = new WideTable(
                partitions.Count,
                allShifts.Length + 1,
                rank is null ? t : 1,
                limbs,
                table.LimbBits,
                storage
            );
            var next = new CutAndJoin(partitions, allShifts, wider, rank);
            if (next.TryFill(this, shifts, cancellationToken))
                return next;
        }
    }

    private bool TryFill(CutAndJoin lower, int[] shifts, CancellationToken cancellationToken)
    {
        const int Block = 32;
        var relations = new int[Partitions.Count][];
        void ForRows(Action<int> body) =>
            Cores.For(
                (relations.Length + Block - 1) / Block,
                relations.Length > 200,
                block =>
                {
                    for (int row = block * Block; row < Math.Min(relations.Length, (block + 1) * Block); row++)
                        body(row);
                },
                cancellationToken
            );

        ForRows(row =>
        {
            relations[row] = Relation(Partitions[row]);
            LoadRightSide(row, lower, shifts);
        });
        for (int slot = table.Slots - 2; slot >= 0; slot--)
            ForRows(row => table.Combine(table.Offset(row, slot), 1, table.Offset(0, slot + 1), relations[row]));

        if (table.SpareBits < 0)
            return false;
        return Enumerable.Range(0, relations.Length).All(row => table.IsZero(table.Offset(row, 0)))
            ? true
            : throw new InvalidOperationException("The cut-and-join relation failed its own check.");
    }

    /// <summary>Pairs of a row's offset and its negated multiplier, for the smallest part as m, which has the fewest cuts.</summary>
    private int[] Relation(Partition partition)
    {
        int last = partition.Length - 1,
            m = partition[last];
        List<int> pairs = [];
        void Add(Partition other, int multiplier) => pairs.AddRange([table.Offset(positions[other], 0), -multiplier]);
        if (m > 1)
            Add(partition, m - 1);
        for (int j = 1; 2 * j <= m; j++)
            Add(partition.With(last, j, last + 1, m - j), 2 * j == m ? 1 : 2);
        for (int row = 0, count = 1; row < last; row++, count++)
        {
            if (row + 1 < last && partition[row + 1] == partition[row])
                continue;
            Add(partition.With(row, partition[row] + m, last, 0), 2 * partition[row] * count);
            count = 0;
        }

        return [.. pairs];
    }

    private void LoadRightSide(int row, CutAndJoin lower, int[] shifts)
    {
        var partition = Partitions[row];
        int last = partition.Length - 1,
            m = partition[last],
            source = lower.positions[partition.With(last, m - 1)];
        table.Clear(row);
        int filled = lower.table.Slots - 1;
        for (int slot = 0; slot < filled; slot++)
        {
            table.Copy(
                table.Offset(row, slot),
                lower.table,
                lower.table.Offset(source, slot + 1),
                m == 1 && last > 0 && rank is null ? 1 : 0
            );
            if (m == 1 && last > 0 && rank is { } k)
                table.Combine(table.Offset(row, slot), k, 0, []);
        }

        // Times q_t / q_(t−1), one factor d + shift at a time.
        foreach (int shift in shifts)
        {
            for (int slot = filled++; slot > 0; slot--)
                table.Combine(table.Offset(row, slot), shift, table.Offset(row, slot - 1), [0, 1]);
            table.Combine(table.Offset(row, 0), shift, 0, []);
        }
    }
}
