using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>
/// Least squares for the moments M of one order, solved while the kernel is generated. A sensor's moment β is the form
/// Π (q_a·x)^β_a, and lifts to Π (z_a·y)^β_a. With these as the columns of A and, weighted, of B, the measurements m
/// give H·M = B·m with H = B·Aᵀ. See "Sensors that are no cubature" in docs/derivations.md.
/// </summary>
internal sealed class OrderEquations
{
    // Up to these numbers of unknowns, starting threads costs more than it saves.
    private const int FewUnknownsToSum = 50;
    private const int FewUnknownsToSolve = 30;

    private readonly ScalarSensors sensors;
    private readonly KernelShape shape;
    private readonly int order;
    private readonly CancellationToken cancellationToken;

    // The solver takes the moments in another sequence than the packed one; these lead from each to the other.
    private readonly int[] momentAtPlace;
    private readonly int[] placeOfMoment;
    private readonly SymmetricSolver solver;

    /// <summary>For each moment, what takes it from the sensors' working units back to the given ones.</summary>
    private readonly Scalar[] unitOfMoment;

    public OrderEquations(ScalarSensors sensors, KernelShape shape, int order, CancellationToken cancellationToken)
    {
        this.sensors = sensors;
        this.shape = shape;
        this.order = order;
        this.cancellationToken = cancellationToken;
        Unknowns = shape.Fused.Length(order);
        Lift = LiftColumns();
        unitOfMoment = Array.ConvertAll(shape.Fused.Powers(sensors.Units)[shape.Fused.Part(order)], UnitOf);

        momentAtPlace = EliminationSequence();
        placeOfMoment = new int[Unknowns];
        for (int place = 0; place < Unknowns; place++)
            placeOfMoment[momentAtPlace[place]] = place;
        solver = new SymmetricSolver(NormalMatrix(), cancellationToken);
    }

    public int Unknowns { get; }

    /// <summary>B, with a column for each measurement, sensor after sensor.</summary>
    public SparseVector[] Lift { get; }

    /// <summary>The columns of the folded matrix H⁻¹·B, which takes the measurements to the moments.</summary>
    public SparseVector[] Fold() => Solve(Lift);

    /// <summary>
    /// The columns of the matrix that takes the lifted sum, as a packed tensor, to the moments. It is H⁻¹ times the
    /// multiplicities, which turn a tensor's entries into the coefficients of its form.
    /// </summary>
    public SparseVector[] InverseOnTensors()
    {
        double[] multiplicities = shape.Fused.Multiplicity(order);
        var diagonal = new SparseVector[Unknowns];
        for (int i = 0; i < Unknowns; i++)
            diagonal[i] = new([i], [sensors.Constant(multiplicities[i])]);
        return Solve(diagonal);
    }

    /// <summary>The columns of H⁻¹, which takes B·m to the moments.</summary>
    public SparseVector[] InverseOnForms()
    {
        double[] multiplicities = shape.Fused.Multiplicity(order);
        var columns = InverseOnTensors();
        for (int i = 0; i < Unknowns; i++)
            columns[i] = columns[i].DividedBy(sensors.Constant(multiplicities[i]));
        return columns;
    }

    private static Scalar UnitOf(double product)
    {
        if (!double.IsNormal(product))
        {
            throw new InputException(
                "the coordinates' units take a moment beyond the range of doubles; lower the order"
            );
        }

        return Scalar.Of(product, exact: true);
    }

    private static void Denoise(Scalar[] vector)
    {
        double largest = vector.Max(value => Math.Abs(value.Rounded));
        for (int i = 0; i < vector.Length; i++)
            vector[i] = vector[i].Denoised(largest);
    }

    private SparseVector[] LiftColumns()
    {
        double[] multiplicities = shape.Measured.Multiplicity(order);
        List<SparseVector> columns = [];
        for (int j = 0; j < sensors.Count; j++)
        {
            foreach (var (beta, index) in shape.Measured.Indices(order).Index())
            {
                var factor = sensors.Weights[j] * sensors.Constant(multiplicities[beta]);
                columns.Add(LinearForms.Product(shape.Fused, factor, sensors.LiftingMatrices[j], index));
            }
        }

        return [.. columns];
    }

    /// <summary>A, with its rows in the solver's sequence.</summary>
    private List<SparseVector> MeasuredColumns()
    {
        List<SparseVector> columns = [];
        foreach (var matrix in sensors.Matrices)
        {
            foreach (int[] index in shape.Measured.Indices(order))
                columns.Add(LinearForms.Product(shape.Fused, Scalar.One, matrix, index).Permuted(placeOfMoment));
        }

        return columns;
    }

    /// <summary>Moments in many coordinates come first: few sparse sensors see each, so little fills in.</summary>
    private int[] EliminationSequence()
    {
        int[] coordinateCounts = [.. shape.Fused.Indices(order).Select(index => index.Distinct().Count())];
        return [.. Enumerable.Range(0, Unknowns).OrderByDescending(moment => coordinateCounts[moment])];
    }

    /// <summary>The lower triangle of H = B·Aᵀ, in the solver's sequence.</summary>
    private Scalar[][] NormalMatrix()
    {
        var measured = MeasuredColumns();
        var liftRows = SparseVector.Transpose(Lift, Unknowns);
        var lower = new Scalar[Unknowns][];

        void SumRow(int place)
        {
            lower[place] = new Scalar[place + 1];
            var liftRow = liftRows[momentAtPlace[place]];
            for (int i = 0; i < liftRow.Count; i++)
                measured[liftRow.Indices[i]].AddTo(lower[place], liftRow.Values[i]);
        }

        Cores.For(Unknowns, worthwhile: Unknowns > FewUnknownsToSum, SumRow, cancellationToken);
        return lower;
    }

    /// <summary>H⁻¹ times each column. It stops as soon as they have more entries than a file may hold.</summary>
    private SparseVector[] Solve(SparseVector[] columns)
    {
        var solutions = new SparseVector[columns.Length];
        long entries = 0;

        void SolveColumn(int c)
        {
            solutions[c] = Solve(columns[c]);
            long entriesSoFar = Interlocked.Add(ref entries, solutions[c].Count);
            if (entriesSoFar > GeneratorLimits.TableEntries)
                throw GeneratorLimits.TooLarge($"a folded matrix of up to {Unknowns} x {columns.Length}");
        }

        Cores.For(columns.Length, worthwhile: Unknowns > FewUnknownsToSolve, SolveColumn, cancellationToken);
        return solutions;
    }

    private SparseVector Solve(SparseVector column)
    {
        var x = new Scalar[Unknowns];
        column.Permuted(placeOfMoment).AddTo(x, Scalar.One);
        solver.Solve(x);
        Denoise(x);
        for (int place = 0; place < Unknowns; place++)
            x[place] *= unitOfMoment[momentAtPlace[place]];
        return SparseVector.Of(momentAtPlace, x);
    }
}
