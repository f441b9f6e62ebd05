using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

/// <summary>The operator and its solvers, on sensors of mixed ranks, against samples and against Math.NET.</summary>
[Trait("Category", "Primitives")]
public class LeastSquaresTests
{
    private static readonly Gen<Rig> Rigs = Gen.Select(
        Gen.Int[1, 4],
        Gen.Int[3, 5],
        Gen.Int[0, 1000],
        (order, dim, seed) => new Rig(order, dim, seed)
    );

    [Fact]
    public void TheOperatorGivesWhatEachSensorSeesOfTheSamples() => Seeded.Check(Rigs, cases: 12, rig =>
        {
            var system = rig.Operator();
            var readings = new double[system.ReadingsLength];
            system.Apply(rig.Truth, readings);
            Direct.AssertClose([rig.Readings(system)], readings, 1e-12);
        });

    [Fact]
    public void TheAdjointIsAdjointAndTheMatrixIsTheSameMap() => Seeded.Check(Rigs, cases: 12, rig =>
        {
            var system = rig.Operator();
            var normal = new double[system.Unknowns];
            double[] readings = rig.Readings(system);
            system.Adjoint(readings, normal);
            Assert.Equal(1, system.InnerProduct(normal, rig.Truth) / system.SquaredNorm(readings), 1e-12);

            var roots = CreateVector.Dense(Array.ConvertAll(system.Layout.Multiplicity(rig.Order), Math.Sqrt));
            var byMatrix = NormalMatrix(system) * CreateVector.Dense(rig.Truth).PointwiseMultiply(roots);
            Direct.AssertClose([byMatrix.PointwiseDivide(roots).ToArray()], normal, 1e-12);
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BothFactorsSolveInAFewStepsAndFindTheAmplification(bool byReflections) =>
        Seeded.Check(Rigs, cases: 8, rig =>
        {
            var system = rig.Operator();
            var verdict = Factor(system, byReflections);
            double smallest = NormalMatrix(system).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
            Assert.InRange(verdict.Amplification * Math.Sqrt(smallest), 0.9, 1 + 1e-9);

            var found = new double[system.Unknowns];
            var problem = new LeastSquaresProblem(system, verdict.Preconditioner!);
            Assert.True(
                new ConjugateGradients(system).Solve(problem, new(MaxSteps: 4), rig.Readings(system), found).Converged
            );
            Direct.AssertClose([rig.Truth], found, 1e-11);
        });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void BothFactorsNoticeASingularSystem(bool byReflections)
    {
        // Lines on the cone x² + y² = z² do not see that form.
        var onCone = Lab.Lines(dim: 3, Enumerable.Range(0, 20).Select(double[] (i) => [Math.Cos(i), Math.Sin(i), 1]));
        var groups = SensorGroup.ByRank(onCone, order: 2, threads: 1);
        var system = new LeastSquaresOperator(
            groups,
            PackedLayout.For(dim: 3, order: 2),
            order: 2,
            onCone.NormalizedWeights()
        );
        var verdict = Factor(system, byReflections);
        Assert.False(verdict.IsDetermined);
        Assert.Equal(byReflections, verdict.RankIsExact);
        Assert.InRange(verdict.Rank, byReflections ? 5 : 1, 5);
    }

    [Fact]
    public void TheRitzValueIsTheSmallestEigenvalue()
    {
        var rig = new Rig(Order: 2, Dim: 4, Seed: 1);
        var system = rig.Operator();
        var recovery = new PlantedTensor(system, new ConjugateGradients(system)).Recover(
            new Identity(),
            maxSteps: 100,
            default
        );
        double smallest = NormalMatrix(system).Evd(Symmetricity.Symmetric).EigenValues.Min(value => value.Real);
        Assert.True(recovery.Succeeded);
        Assert.Equal(1, recovery.Lanczos.SmallestEigenvalue() / smallest, 1e-6);
    }

    private static OrderVerdict Factor(LeastSquaresOperator system, bool byReflections)
    {
        var solver = new ConjugateGradients(system);
        var test = new RankTest(
            system,
            solver,
            new ClosedFormula(system.Layout, rank: 1, system.Order, Domain.Euclidean)
        );
        return byReflections
            ? test.ByReflections(default)
            : test.ByCholesky(new PlantedTensor(system, solver), default);
    }

    private static Matrix<double> NormalMatrix(LeastSquaresOperator system)
    {
        var dense = system.ToMatrix(default);
        var adjoint = CreateMatrix.Dense(dense.Rows, dense.Columns, (row, column) => dense[row][column]);
        return adjoint.TransposeAndMultiply(adjoint);
    }

    private sealed class Identity : IPreconditioner
    {
        public void Precondition(Span<double> tensor, Span<double> scratch) { }
    }

    /// <summary>
    /// Sensors of all ranks in turn, with unequal weights and rows that are not orthonormal, and samples for them.
    /// </summary>
    private sealed record Rig(int Order, int Dim, int Seed)
    {
        private const int Count = 60;

        private readonly double[][] samples = Direct.Samples(10, Dim, Seed);
        private readonly Sensor[] sensors = DrawSensors(Dim, Seed);

        public double[] Truth => Direct.Raw(samples, Order)[^1];

        public LeastSquaresOperator Operator()
        {
            double[] weights = Array.ConvertAll(sensors, sensor => sensor.Weight);
            return new(SensorGroup.ByRank(sensors, Order, threads: 2), PackedLayout.For(Dim, Order), Order, weights);
        }

        public double[] Readings(LeastSquaresOperator system)
        {
            List<double> measurements = [];
            List<int> starts = [];
            foreach (var sensor in sensors)
            {
                starts.Add(measurements.Count);
                measurements.AddRange(Direct.Raw(Direct.Project(samples, sensor), Order).SelectMany(order => order));
            }

            var readings = new double[system.ReadingsLength];
            system.Read([.. measurements], [.. starts], readings);
            return readings;
        }

        private static Sensor[] DrawSensors(int dim, int seed)
        {
            var random = new Gaussian(seed);
            var drawn = new Sensor[Count];
            for (int j = 0; j < Count; j++)
            {
                int rank = 1 + (j % (dim - 1));
                double[] matrix = random.Frames(count: 1, rank, dim);
                for (int i = dim; i < matrix.Length; i++)
                    matrix[i] = (2 * matrix[i]) + (0.5 * matrix[i - dim]);
                drawn[j] = new Sensor($"{j}", rank, dim, matrix, weight: 1 + (j % 3));
            }

            return drawn;
        }
    }
}
