using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>The equations of a cubature, their count, and one attempt at solving them. It works with the smaller of k and d − k.</summary>
internal sealed class CubatureProblem
{
    private const int SecondOrderUnknowns = 9000;
    private readonly int rank,
        dim;
    private readonly bool equalWeights;
    private readonly KernelProgram program;
    private readonly double noise,
        weightScale;
    private (int Count, KernelSums Fast, KernelSums Precise, LevenbergMarquardt? SecondOrder)? tools;

    public CubatureProblem(int order, int rank, int dim, CubatureSpace space, bool equalWeights)
    {
        Conditions = CountConditions(order, rank, dim, space, NumericLimits.CubatureConditions);
        (this.rank, this.dim, this.equalWeights) = (Math.Min(rank, dim - rank), dim, equalWeights);
        var kernel = FlatKernel.Derive(order, this.rank, dim, space.MatrixRank, forPoints: true);
        program = new KernelProgram([kernel], derivatives: 2);
        weightScale = Math.Sqrt(dim * Conditions / (2.0 * Freedom * kernel.Diagonal.ToDouble()));
        noise =
            4
            * Blas.Epsilon
            * kernel.Terms.Sum(term =>
                Math.Abs(term.Coefficient.ToDouble()) * Math.Pow(this.rank, term.Partition.Length)
            );

        // A cubature of order 2s separates the polynomials of order s, and one for fusion determines the moments.
        double separating =
            order < 2 ? 1 : (double)PolynomialSpace.Dimension(order / 2, rank, dim, Math.Max(1, space.MatrixRank / 2));
        double determining = Math.Ceiling(PackedLayout.Count(dim, order) / PackedLayout.Count(this.rank, order));
        ProvedFewest = space.MatrixRank < 2 && this.rank > 1 ? 2 : (int)Math.Max(separating, determining);
    }

    /// <summary>The dimension of the space.</summary>
    public int Conditions { get; }

    /// <summary>No cubature with positive weights has fewer sensors.</summary>
    public int ProvedFewest { get; }

    /// <summary>Where the unknowns, less the rotations, first match the conditions. Only symmetric sets go below it.</summary>
    public int CountedFewest =>
        Math.Max(
            ProvedFewest,
            (int)
                Math.Ceiling(
                    (Conditions - (equalWeights ? 1 : 0) + (dim * (dim - 1) / 2.0)) / (Freedom + (equalWeights ? 0 : 1))
                )
        );

    /// <summary>A size at which first-order steps succeed at once, and no weight comes near zero.</summary>
    public int Easy => Math.Max((int)(1.4 * Conditions / Freedom), (int)(1.3 * CountedFewest)) + 2;

    private int Freedom => rank * (dim - rank);

    public static int CountConditions(int order, int rank, int dim, CubatureSpace space, int limit)
    {
        if (order > NumericLimits.CubatureOrder)
        {
            throw new InputException($"the order t must be from 1 to {NumericLimits.CubatureOrder}, not {order}")
            {
                Remedy = Remedy.RandomSensors,
            };
        }

        SymbolicLimits.RequireOrder(order, NumericLimits.CubatureOrder);
        var conditions = space.GetDimension(order, rank, dim);
        if (conditions > limit)
        {
            throw new InputException(
                $"a cubature of order {order} on G({rank},{dim}) has to meet {conditions} conditions, and this method's limit is {limit}"
            )
            {
                Remedy = Remedy.RandomSensors,
            };
        }

        return (int)conditions;
    }

    /// <summary>The ε² at which the frames' own rounding is near, or at high orders that of the kernel in double-double.</summary>
    public double Target(int count) =>
        Math.Max(4e-31 * dim * Math.Max(1.0 * Conditions / count, 1), noise * Blas.Epsilon / (100.0 * count));

    public bool IsSolved(PointSet points) => points.Gap <= 100 * Target(points.Count);

    public PointSet Start(double[] frames, double[]? weights = null)
    {
        int count = frames.Length / (rank * dim);
        double[]? roots =
            equalWeights ? null
            : weights is null ? [.. Enumerable.Repeat(1.0, count)]
            : Array.ConvertAll(weights, w => Math.CopySign(Math.Sqrt(Math.Abs(w) * count), w));
        return new(rank, dim, frames, roots, weightScale);
    }

    public PointSet RandomStart(int count, Gaussian random) => Start(random.Frames(count, rank, dim));

    public PointSet Solve(PointSet points, StepBudget budget, bool polishing = false)
    {
        int count = points.Count,
            unknowns = LevenbergMarquardt.UnknownsOf(points);
        if (tools?.Count != count)
        {
            tools = (
                count,
                KernelSums.Create(program, count, rank, dim, precise: false),
                KernelSums.Create(program, count, rank, dim, precise: true),
                null
            );
        }

        var (_, fast, precise, secondOrder) = tools.Value;
        bool affordable = unknowns <= SecondOrderUnknowns;
        double target = Target(count),
            valueNoise = noise / count;
        if (!polishing || !affordable)
        {
            // First-order steps get about the time of ten second-order ones.
            int steps = affordable
                ? 150 + (int)Math.Min(4000, Math.Pow(unknowns, 3) / (12.0 * count * count * rank * (dim + 6)))
                : int.MaxValue;

            // Points settle first, or light ones would vanish before they have found their place.
            if (points.Roots is not null && !polishing && points.Roots.All(root => root == 1))
            {
                points = QuasiNewton.Minimize(points with { Roots = null }, fast, target, valueNoise, 30, budget) with
                {
                    Roots = points.Roots,
                };
            }

            points = QuasiNewton.Minimize(points, fast, target, valueNoise, steps, budget);
        }

        precise.Load(points.Frames, points.Weights());
        points = points with { Gap = Math.Abs(precise.Gaps()[0]) };
        if (IsSolved(points) || budget.Spent)
            return points;
        if (!affordable || (points.Gap < 1e-22 && unknowns > 2000))
        {
            points =
                points.Gap < 1e-12
                    ? QuasiNewton.Minimize(
                        points,
                        precise,
                        10 * target,
                        valueNoise * Blas.Epsilon,
                        affordable ? 100 : int.MaxValue,
                        budget
                    )
                    : points;
        }

        if (!affordable || IsSolved(points))
            return points;
        tools = tools.Value with { SecondOrder = secondOrder ??= new LevenbergMarquardt(program, precise, unknowns) };
        return secondOrder.Minimize(points, target, budget);
    }
}
