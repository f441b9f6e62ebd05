using System.Numerics;
using Rationals;

namespace ZonalFusion.Symbolic;

/// <summary>
/// Zonal polynomials of one order in the monomial basis. They are eigenfunctions of the Laplace–Beltrami operator, which is
/// triangular there: (ρ_κ − ρ_λ)·c_λ = Σ (λ_i − λ_j + 2s)·c_μ, over the μ that move s from part j of λ to an earlier part i.
/// </summary>
internal sealed class MonomialRecurrence
{
    private readonly int[][] moves;
    private readonly int[] eigenvalues;
    private readonly Dictionary<Partition, int> positions;

    public MonomialRecurrence(int order, CancellationToken cancellationToken)
    {
        Partitions = Partition.All(order);
        positions = Partition.Positions(Partitions);
        eigenvalues = [.. Partitions.Select(partition => partition.Contents().Sum())];
        moves = new int[Partitions.Count][];
        Cores.For(moves.Length, order > 15, i => moves[i] = Moves(Partitions[i]), cancellationToken);
    }

    public IReadOnlyList<Partition> Partitions { get; }

    /// <summary>C_κ = scale·J_κ, where Jack's J_κ has integer coefficients: 2^t·t! over the upper and the lower hook lengths.</summary>
    public static Rational Scale(Partition kappa) =>
        Exact.Fraction(Combinatorics.Factorial(kappa.Weight) << kappa.Weight, Hooks(kappa, 1) * Hooks(kappa, 2));

    /// <summary>The coefficients of J_κ, in the order of <see cref="Partitions"/>.</summary>
    public BigInteger[] Jack(Partition kappa)
    {
        var coefficients = new BigInteger[Partitions.Count];
        int first = positions[kappa];
        coefficients[first] = Hooks(kappa, 1);
        for (int i = first + 1; i < coefficients.Length; i++)
        {
            var sum = BigInteger.Zero;
            for (int move = 0; move < moves[i].Length; move += 2)
            {
                if (!coefficients[moves[i][move]].IsZero)
                    sum += coefficients[moves[i][move]] * moves[i][move + 1];
            }

            // The sum vanishes unless κ dominates λ, and then ρ_κ > ρ_λ.
            coefficients[i] = sum.IsZero ? sum : sum / (eigenvalues[first] - eigenvalues[i]);
        }

        return coefficients;
    }

    /// <summary>Π (2·arm + leg + offset) over the cells.</summary>
    private static BigInteger Hooks(Partition kappa, int offset)
    {
        var product = BigInteger.One;
        for (int i = 0; i < kappa.Length; i++)
        {
            for (int j = 0, height = kappa.Length; j < kappa[i]; j++)
            {
                while (kappa[height - 1] <= j)
                    height--;
                product *= (2 * (kappa[i] - j - 1)) + (height - i - 1) + offset;
            }
        }

        return product;
    }

    /// <summary>Pairs of the position of μ and its multiplier. Equal parts give equal moves, so only the first of each run is walked.</summary>
    private int[] Moves(Partition lambda)
    {
        List<int> pairs = [];
        int Run(int row) => lambda.Span[row..].Count(lambda[row]);
        for (int i = 0; i < lambda.Length; i += Run(i))
        {
            for (int j = i + 1; j < lambda.Length; j += Run(j))
            {
                int ways = lambda[i] == lambda[j] ? Run(i) * (Run(i) - 1) / 2 : Run(i) * Run(j);
                for (int s = 1; s <= lambda[j]; s++)
                {
                    pairs.AddRange([
                        positions[lambda.With(i, lambda[i] + s, j, lambda[j] - s)],
                        ways * (lambda[i] - lambda[j] + (2 * s)),
                    ]);
                }
            }
        }

        return [.. pairs];
    }
}
