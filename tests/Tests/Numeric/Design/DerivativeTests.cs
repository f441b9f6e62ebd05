using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;

namespace ZonalFusion.Tests;

/// <summary>
/// The optimiser's derivatives along random directions, against central differences of the direct double loop. In
/// doubles, lines and planes take the path for small ranks; everything else takes the general one.
/// </summary>
[Trait("Category", "Primitives")]
public sealed class DerivativeTests
{
    /// <summary>A prime, so that the last vector is padded at every width.</summary>
    private const int Count = 13;

    /// <summary>With this step both the differences' own error and their rounding stay below the tolerance.</summary>
    private const double Step = 1e-5;
    private const double GradientTolerance = 1e-6;

    /// <summary>The same for second differences, which divide the rounding by the square of the step.</summary>
    private const double SecondStep = 5e-5;
    private const double MatrixTolerance = 1e-5;

    private static readonly int[] Widths = [1, 2, 4, 8];

    private readonly Gaussian random = new(7);

    /// <summary>
    /// t, k, d, and whether the weights are equal. The last is large enough for threads to share the matrix.
    /// </summary>
    public static TheoryData<int, int, int, bool> Problems { get; } =
        new()
        {
            { 1, 1, 2, false },
            { 3, 1, 3, true },
            { 5, 1, 4, false },
            { 1, 2, 4, true },
            { 4, 2, 4, false },
            { 5, 2, 5, true },
            { 2, 3, 6, true },
            { 3, 3, 7, false },
            { 4, 4, 8, false },
        };

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheGradientIsThatOfFiniteDifferences(int order, int rank, int dim, bool equalWeights)
    {
        var problem = new CubatureProblem(order, rank, dim, CubatureSpace.Full, equalWeights);
        var points = RandomPoints(problem);

        // The direction also has a part within the subspaces, which must not count.
        double[] direction = random.Next(points.Coordinates);
        double expected = SlopeByDifferences(problem, points, direction);
        foreach (int width in Widths)
        {
            double[] inDoubles = Gradient(problem, points, precise: false, width);
            double[] inDoubleDouble = Gradient(problem, points, precise: true, width);
            Assert.Equal(1, Blas.Dot(inDoubles, direction) / expected, GradientTolerance);
            Assert.Equal(1, Blas.Dot(inDoubleDouble, direction) / expected, GradientTolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void SoIsTheGradientInTheUnknownsOfASecondOrderStep(int order, int rank, int dim, bool equalWeights)
    {
        var problem = new CubatureProblem(order, rank, dim, CubatureSpace.Full, equalWeights);
        var points = RandomPoints(problem);
        var tangents = new TangentSpace(points);
        double[] step = random.Next(points.Unknowns);

        double[] gradient = tangents.ToUnknowns(Gradient(problem, points, precise: true, Lanes.Width));
        double expected = SlopeByDifferences(problem, points, tangents.ToDirection(step));
        Assert.Equal(1, Blas.Dot(gradient, step) / expected, GradientTolerance);
    }

    [Theory]
    [MemberData(nameof(Problems))]
    public void TheGaussNewtonMatrixIsThePotentialsMixedDerivative(int order, int rank, int dim, bool equalWeights)
    {
        var problem = new CubatureProblem(order, rank, dim, CubatureSpace.Full, equalWeights);
        var points = RandomPoints(problem);
        var tangents = new TangentSpace(points);
        double[] x = random.Next(points.Unknowns);
        double[] y = random.Next(points.Unknowns);

        double expected = MixedByDifferences(problem, points, tangents.ToDirection(x), tangents.ToDirection(y));
        foreach (int width in Widths)
        {
            var lower = new DenseMatrix(points.Unknowns, points.Unknowns);
            GaussNewtonMatrix.Fill(lower, problem.Program, tangents, width);
            var matrix = CreateMatrix.Dense(x.Length, x.Length, (i, j) => lower[Math.Max(i, j)][Math.Min(i, j)]);
            Assert.Equal(1, CreateVector.Dense(x) * matrix * CreateVector.Dense(y) / expected, MatrixTolerance);
        }
    }

    private static double[] Gradient(CubatureProblem problem, PointSet points, bool precise, int width)
    {
        var gradient = new double[points.Coordinates];
        points.Evaluate(KernelSums.Create(problem.Program, Count, points.Rank, points.Dim, precise, width), gradient);
        return gradient;
    }

    private static double SlopeByDifferences(CubatureProblem problem, PointSet points, double[] direction)
    {
        double Gap(double length)
        {
            var moved = points.Move(length, direction);
            var mean = problem.Program.FirstKernel.LowerBound;
            return DirectCubature.Gap(KernelMatrix(problem, moved, moved), WeightsOf(moved), mean);
        }

        return (Gap(Step) - Gap(-Step)) / (2 * Step);
    }

    /// <summary>
    /// ⟨J·x, J·y⟩: the derivative of Σ ω_i·ω_j·K(P_i,P_j) as its two arguments move along x and along y.
    /// </summary>
    private static double MixedByDifferences(CubatureProblem problem, PointSet points, double[] x, double[] y)
    {
        double Potential(double alongX, double alongY)
        {
            var left = points.Move(alongX, x);
            var right = points.Move(alongY, y);
            var matrix = KernelMatrix(problem, left, right);
            return CreateVector.Dense(WeightsOf(left)) * matrix * CreateVector.Dense(WeightsOf(right));
        }

        double ahead = Potential(SecondStep, SecondStep) - Potential(SecondStep, -SecondStep);
        double behind = Potential(-SecondStep, SecondStep) - Potential(-SecondStep, -SecondStep);
        return (ahead - behind) / (4 * SecondStep * SecondStep);
    }

    private static Matrix<double> KernelMatrix(CubatureProblem problem, PointSet left, PointSet right) =>
        DirectCubature.KernelMatrix(
            problem.Program.FirstKernel,
            DirectCubature.Projectors(left.Frames, left.Rank, left.Dim),
            DirectCubature.Projectors(right.Frames, right.Rank, right.Dim)
        );

    private static double[] WeightsOf(PointSet points) => Array.ConvertAll(points.Weights(), weight => weight.High);

    /// <summary>Where the weights are free they differ, and one is negative.</summary>
    private PointSet RandomPoints(CubatureProblem problem)
    {
        var weights = new double[Count];
        for (int i = 0; i < Count; i++)
            weights[i] = (0.5 + random.Uniform.NextDouble()) / Count;
        weights[1] = -weights[1];
        return problem.Start(random.Frames(Count, problem.Rank, problem.Dim), weights);
    }
}
