using CsCheck;
using ZonalFusion.Codegen;

namespace ZonalFusion.Tests;

public class SymmetricSolverTests
{
    private const int Cases = 50;

    // Half of the entries are zero, so that the factor has zeros too, and some fill in.
    private static readonly Gen<int> Entries = Gen.OneOf(Gen.Const(0), Gen.Int[-3, 3]);

    private static readonly Gen<Problem> Problems =
        from size in Gen.Int[1, 8]
        from root in Entries.Array[size].Array[size]
        from solution in Gen.Int[-9, 9].Array[size]
        select new Problem(root, solution);

    [Fact]
    public void FractionsGiveTheSolutionExactly() => Seeded.Check(Problems, Cases, problem =>
        {
            var expected = problem.Solution.Select(value => Scalar.Of(value));
            Assert.Equal(expected, Solve(problem, exact: true));
        });

    [Fact]
    public void DoubleDoubleGivesFarMoreDigitsThanADoubleHas() => Seeded.Check(Problems, Cases, problem =>
        {
            foreach (var (expected, found) in problem.Solution.Zip(Solve(problem, exact: false)))
            {
                var error = found + Scalar.Of(-expected);
                Assert.Equal(0, error.Rounded, tolerance: 1e-24);
            }
        });

    private static Scalar[] Solve(Problem problem, bool exact)
    {
        int size = problem.Solution.Length;
        var lower = new Scalar[size][];
        var x = new Scalar[size];
        for (int i = 0; i < size; i++)
        {
            int[] row = problem.Row(i);
            lower[i] = Array.ConvertAll(row[..(i + 1)], entry => Scalar.Of(entry, exact));
            x[i] = Scalar.Of(Dot(row, problem.Solution), exact);
        }

        new SymmetricSolver(lower, CancellationToken.None).Solve(x);
        return x;
    }

    private static int Dot(int[] a, int[] b) => a.Zip(b, (x, y) => x * y).Sum();

    /// <summary>H·x = b with H = I + R·Rᵀ, which is positive definite, and b made from the solution.</summary>
    private sealed record Problem(int[][] Root, int[] Solution)
    {
        public int[] Row(int i)
        {
            int[] row = Array.ConvertAll(Root, other => Dot(Root[i], other));
            row[i] += 1;
            return row;
        }
    }
}
