using System.Runtime.CompilerServices;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>All that fusion needs and that depends on the sensors alone. Immutable.</summary>
internal sealed class FusionSystem
{
    /// <summary>For least squares the lift uses orthonormal frames U; the formula alone lifts by R⁻ᵀU and saves the whitening.</summary>
    public FusionSystem(SensorSet sensors, int order, Domain domain, bool leastSquares, int threads)
    {
        (Sensors, Order, LeastSquares) = (sensors, order, leastSquares);
        (Low, High) = (PackedLayout.For(sensors.Rank, order), PackedLayout.For(sensors.Dim, order));
        double measured = (double)sensors.Count * Low.SeriesLength;
        NumericLimits.RequireMemory(
            8 * ((High.SeriesLength * (12.0 + threads)) + (6 * measured)),
            $"fusing {sensors.Count} sensors at order {order} in dimension {sensors.Dim}"
        );
        if (measured > Array.MaxLength)
        {
            throw new InputException(
                $"the sensors' moments would need {MemoryCheck.Size(8 * measured)} of memory in one piece, which is more than .NET allows"
            );
        }

        Weights = sensors.NormalizedWeights();
        PositiveWeights = Array.ConvertAll(Weights, Math.Abs);
        Blas.Scale(1 / PositiveWeights.Sum(), PositiveWeights);
        Matrices = new LaneMatrices(
            leastSquares ? sensors.Frames : LiftingMatrices(sensors),
            sensors.Rank,
            sensors.Dim,
            threads,
            Lanes.Width
        );
        Formulas =
        [
            .. Enumerable
                .Range(1, order)
                .Select(s => new ClosedFormula(High, sensors.Rank, s, leastSquares ? Domain.Euclidean : domain)),
        ];
    }

    public SensorSet Sensors { get; }

    public int Order { get; }

    public bool LeastSquares { get; }

    /// <summary>The layout in k variables.</summary>
    public PackedLayout Low { get; }

    /// <summary>The layout in d variables.</summary>
    public PackedLayout High { get; }

    /// <summary>The weights, adding up to 1.</summary>
    public double[] Weights { get; }

    /// <summary>Their sizes, adding up to 1: negative weights could make the normal equations indefinite.</summary>
    public double[] PositiveWeights { get; }

    public LaneMatrices Matrices { get; }

    /// <summary>For the orders from 1.</summary>
    public ClosedFormula[] Formulas { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] LiftingMatrices(SensorSet sensors)
    {
        int rank = sensors.Rank,
            dim = sensors.Dim;
        var matrices = new double[sensors.Count * rank * dim];
        for (int j = 0; j < sensors.Count; j++)
        {
            for (int a = 0; a < rank; a++)
            {
                for (int b = a; b < rank; b++)
                {
                    Blas.AddScaled(
                        sensors[j].Whitening[(b * rank) + a],
                        sensors[j].Orthonormal.AsSpan(b * dim, dim),
                        matrices.AsSpan(((j * rank) + a) * dim)
                    );
                }
            }
        }

        return matrices;
    }
}
