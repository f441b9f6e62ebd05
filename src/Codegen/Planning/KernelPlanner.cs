using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Codegen;

/// <summary>Picks for given sensors the kind of kernel that <see cref="CostModel"/> expects to be fastest.</summary>
internal sealed class KernelPlanner
{
    /// <summary>
    /// The closed formula stands in for least squares only where its relative error stays below this.
    /// </summary>
    private const double LargestFormulaError = 1e-11;

    private readonly SensorSet sensors;
    private readonly KernelShape shape;
    private readonly Domain domain;
    private readonly CancellationToken cancellationToken;
    private readonly bool formulaApplies;
    private readonly bool isSparse;
    private readonly CostModel costs;

    private KernelPlanner(SensorSet sensors, KernelShape shape, Domain domain, CancellationToken cancellationToken)
    {
        this.sensors = sensors;
        this.shape = shape;
        this.domain = domain;
        this.cancellationToken = cancellationToken;
        formulaApplies = Cubature.IsCubature(sensors, shape.Order, ToleranceOfFormula(), cancellationToken);
        isSparse = Sparsity.IsSparse(sensors, shape.Order);
        costs = new CostModel(shape, sensors.Count, formulaApplies);
    }

    /// <exception cref="InputException">Every kind would need an unreasonable table.</exception>
    /// <exception cref="UndeterminedException">The sensors do not determine the moments.</exception>
    public static KernelPlan Plan(
        SensorSet sensors,
        KernelShape shape,
        Domain domain,
        CancellationToken cancellationToken
    )
    {
        var planner = new KernelPlanner(sensors, shape, domain, cancellationToken);
        planner.RefuseIfClearlyTooLarge();
        var determination = planner.RequireDetermined();
        return new(planner.FastestKernel(), determination);
    }

    /// <summary>
    /// The formula's error is at most ε over its smallest eigenvalue, which falls fast with the order. So at a high
    /// order ε must be below the usual tolerance. See "The error bound" in docs/derivations.md.
    /// </summary>
    private double ToleranceOfFormula()
    {
        double eigenvalue = ClosedFormula.SmallestEigenvalueOf(shape.Order, shape.Rank, shape.Dim);
        return Math.Min(Cubature.DefaultTolerance, LargestFormulaError * eigenvalue);
    }

    /// <summary>
    /// Spares the costly work that follows. Only folding tells how large the tables of sparse sensors are.
    /// </summary>
    private void RefuseIfClearlyTooLarge()
    {
        if (!isSparse)
            GeneratorLimits.RequireTables(Math.Min(costs.DenseTable, costs.StagedTable));
    }

    private Determination? RequireDetermined()
    {
        if (formulaApplies)
            return null;

        var determination = Determination.Of(sensors, shape.Order, progress: null, cancellationToken);
        if (!determination.IsDetermined)
            throw new UndeterminedException(determination);
        return determination;
    }

    private BuiltInKernel FastestKernel()
    {
        // Folding is costly, so it is left undone where neither a dense nor a sparse matrix can win.
        if (!isSparse && costs.StagedCycles < costs.DenseCycles)
            return Staged();

        var folder = new SensorFolder(sensors, shape, cancellationToken);
        var folded = isSparse ? folder.SparsestFactors() : folder.WholeMatrices();
        double straightLine = CostModel.StraightLineCycles(folded);
        double sparse = CostModel.SparseCycles(folded);
        double fewest = Math.Min(Math.Min(straightLine, sparse), Math.Min(costs.DenseCycles, costs.StagedCycles));
        if (double.IsInfinity(fewest))
            throw GeneratorLimits.TablesTooLarge(Math.Min(CostModel.SparseTable(folded), costs.StagedTable));

        // Of kinds that tie, the first is taken.
        if (straightLine == fewest)
            return new StraightLineKernel(shape, folded.FirstRows());
        if (sparse == fewest)
            return new SparseKernel(shape, folded);
        if (costs.DenseCycles == fewest)
            return new DenseKernel(shape, sensors.Count, folder.MultiplyOut(folded));
        return Staged();
    }

    private BuiltInKernel Staged()
    {
        if (formulaApplies)
            return new FormulaKernel(shape, ScalarSensors.ForFormula(sensors, shape.Order, cancellationToken), domain);

        var folder = new SensorFolder(sensors, shape, cancellationToken);
        return new InverseKernel(shape, folder.Sensors, folder.Inverses());
    }
}
