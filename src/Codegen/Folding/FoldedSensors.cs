using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>
/// Does at generation time all that depends on the sensors alone. With Zᵀ·Q = P, the moment β of a sensor is the form Π (q_a·x)^β_a,
/// and it lifts to Π (z_a·y)^β_a; least squares solves H·M = Σ ω·lift, with H the weighted sum of the products of the two.
/// </summary>
internal sealed class FoldedSensors
{
    private const int MostExactUnknowns = 60,
        MostSparseUnknowns = 5000;
    private readonly PackedLayout low,
        high;
    private readonly Scalar[][][] matrices;
    private readonly CancellationToken cancellationToken;
    private readonly bool exact;

    public FoldedSensors(
        SensorSet sensors,
        PackedLayout low,
        PackedLayout high,
        bool signedWeights,
        CancellationToken cancellationToken
    )
    {
        (this.low, this.high, this.cancellationToken) = (low, high, cancellationToken);
        static bool IsSimple(double value) => Math.Abs(value) <= 1024 && double.IsInteger(value * 64);
        bool equal = sensors.All(sensor => sensor.Weight == sensors[0].Weight);
        exact =
            sensors.ToMatrixArray().All(IsSimple)
            && (equal || sensors.All(sensor => IsSimple(sensor.Weight * 16)))
            && (
                IsSparse(sensors, high.Order)
                || (double)high.Length(high.Order) * sensors.Count * low.Length(high.Order)
                    <= 2 * MostExactUnknowns * MostExactUnknowns
            );
        Scalar[] given =
        [
            .. sensors.Select(sensor => Scalar.Of(signedWeights ? sensor.Weight : Math.Abs(sensor.Weight), exact)),
        ];
        var total = given.Aggregate((sum, weight) => sum + weight);
        Weights = Array.ConvertAll(given, weight => weight / total);
        matrices =
        [
            .. sensors.Select(sensor =>
                sensor.Matrix.ToArray().Select(entry => Scalar.Of(entry, exact)).Chunk(sensors.Dim).ToArray()
            ),
        ];
        Lifting = Array.ConvertAll(matrices, DualRows);
    }

    public Scalar[] Weights { get; }

    /// <summary>Each sensor's Z, by rows.</summary>
    public Scalar[][][] Lifting { get; }

    /// <summary>Whether the sensors look at so few coordinates each that the folded matrix may be mostly zeros.</summary>
    public static bool IsSparse(SensorSet sensors, int order)
    {
        double Seen(Sensor sensor) =>
            PackedLayout.Count(
                sensor
                    .Matrix.ToArray()
                    .Index()
                    .Where(entry => entry.Item != 0)
                    .DistinctBy(entry => entry.Index % sensor.Dim)
                    .Count(),
                order
            );
        double unknowns = PackedLayout.Count(sensors.Dim, order);
        return unknowns <= MostSparseUnknowns
            && sensors.Count * PackedLayout.Count(sensors.Rank, order) <= GeneratorLimits.TableEntries / 4
            && sensors.Average(Seen) <= unknowns / 4;
    }

    /// <summary>For each of the sensors' moments of one order, what it adds to the fused ones.</summary>
    public SparseColumn[] Fold(int order)
    {
        var lifted = Lifted(order);
        return Solve(order, lifted, lifted);
    }

    /// <summary>The folded matrix alone, or the lift and the inverse where those have far fewer entries, as with sparse sensors to spare.</summary>
    public (SparseColumn[] First, SparseColumn[]? Second) Factors(int order)
    {
        var lifted = Lifted(order);
        int size = high.Length(order);
        if (lifted.Length < 2 * size || (long)lifted.Length * size <= 2000)
            return (Solve(order, lifted, lifted), null);
        var inverse = Inverse(order);
        double folded = lifted.Sum(column => (double)Math.Min(size, column.Rows.Sum(row => inverse[row].Rows.Length)));
        if (2.0 * lifted.Concat(inverse).Sum(column => column.Rows.Length) >= folded)
            return (Solve(order, lifted, lifted), null);

        // The lifted forms have the multiplicities in them, and so has the inverse.
        return (
            lifted,
            [
                .. inverse.Zip(high.Multiplicity(order), (column, count) =>
                    column with
                    {
                        Values = Array.ConvertAll(column.Values, value => value / Scalar.Of(count, exact)),
                    }
                ),
            ]
        );
    }

    /// <summary>For each entry of the lifted sum of one order, what it adds to the fused moments.</summary>
    public SparseColumn[] Inverse(int order) =>
        Solve(
            order,
            Lifted(order),
            [.. high.Multiplicity(order).Select((count, i) => new SparseColumn([i], [Scalar.Of(count, exact)]))]
        );

    private static Scalar Dot(Scalar[] a, Scalar[] b) =>
        a.Zip(b, (x, y) => x * y).Aggregate((sum, product) => sum + product);

    /// <summary>Z = (Q·Qᵀ)⁻¹·Q.</summary>
    private Scalar[][] DualRows(Scalar[][] rows)
    {
        var solver = new SymmetricSolver(
            [.. rows.Select((row, a) => rows.Take(a + 1).Select(other => Dot(row, other)).ToArray())],
            cancellationToken
        );
        var dual = Array.ConvertAll(rows, row => new Scalar[row.Length]);
        for (int i = 0; i < high.Dim; i++)
        {
            var column = Array.ConvertAll(rows, row => row[i]);
            solver.Solve(column);
            for (int a = 0; a < rows.Length; a++)
                dual[a][i] = column[a];
        }

        return dual;
    }

    /// <summary>The coefficients of Π (row_a·y)^β_a for each β, times a factor.</summary>
    private IEnumerable<SparseColumn> Forms(Scalar[][] rows, int order, Func<int, Scalar> factor) =>
        low.Indices(order)
            .Select(
                (index, beta) =>
                {
                    Dictionary<int, Scalar> form = new() { [0] = factor(beta) };
                    foreach (var (degree, a) in index.Index())
                    {
                        Dictionary<int, Scalar> next = [];
                        foreach (var (i, entry) in rows[a].Index().Where(cell => !cell.Item.IsZero))
                        {
                            foreach (var (at, coefficient) in form)
                            {
                                int raised = high.Raise(degree)[(at * high.Dim) + i];
                                next[raised] = next.GetValueOrDefault(raised) + (coefficient * entry);
                            }
                        }

                        form = next;
                    }

                    return SparseColumn.Of(form.Select(term => (term.Key, term.Value)));
                }
            );

    private SparseColumn[] Lifted(int order) =>
        [
            .. Lifting.SelectMany(
                (rows, j) => Forms(rows, order, beta => Weights[j] * Scalar.Of(low.Multiplicity(order)[beta], exact))
            ),
        ];

    private SparseColumn[] Solve(int order, SparseColumn[] lifted, SparseColumn[] rightSides)
    {
        // Moments in many coordinates are eliminated first: few sparse sensors see each, so little fills in.
        int size = high.Length(order);
        int[] unknowns =

            [
                .. high.Indices(order)
                    .Index()
                    .OrderByDescending(entry => entry.Item.Distinct().Count())
                    .Select(entry => entry.Index),
            ],
            places = new int[size];
        for (int place = 0; place < size; place++)
            places[unknowns[place]] = place;
        SparseColumn Permuted(SparseColumn column) =>
            SparseColumn.Of(column.Rows.Select((row, i) => (places[row], column.Values[i])));

        SparseColumn[] seen = [.. matrices.SelectMany(rows => Forms(rows, order, _ => Scalar.One)).Select(Permuted)];
        var byRow = lifted
            .SelectMany(
                (column, c) => column.Rows.Select((row, i) => (Row: places[row], Column: c, Value: column.Values[i]))
            )
            .ToLookup(cell => cell.Row);
        var normal = new Scalar[size][];
        Cores.For(
            size,
            size > 50,
            row =>
            {
                normal[row] = new Scalar[row + 1];
                foreach (var (_, column, value) in byRow[row])
                    seen[column].AddTo(normal[row], value);
            },
            cancellationToken
        );

        var solver = new SymmetricSolver(normal, cancellationToken);
        var solutions = new SparseColumn[rightSides.Length];
        long entries = 0;
        Cores.For(
            solutions.Length,
            size > 30,
            c =>
            {
                var x = new Scalar[size];
                Permuted(rightSides[c]).AddTo(x, Scalar.One);
                solver.Solve(x);
                double largest = x.Max(value => value.IsZero ? 0 : Math.Abs(value.Rounded));
                solutions[c] = SparseColumn.Of(x.Select((value, place) => (unknowns[place], value.Denoised(largest))));
                if (Interlocked.Add(ref entries, solutions[c].Rows.Length) > GeneratorLimits.TableEntries)
                    throw SourceFile.TooLarge($"a folded matrix of up to {size} x {solutions.Length}");
            },
            cancellationToken
        );
        return solutions;
    }
}
