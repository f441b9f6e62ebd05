namespace ZonalFusion.Numeric;

/// <summary>The working memory of one fusion at a time.</summary>
internal sealed class Workspace
{
    public Workspace(FusionSystem system)
    {
        Lifts =
        [
            .. Enumerable
                .Range(1, system.Order)
                .Select(order => new Lift(system.Matrices, system.Low, system.High, order)),
        ];
        Scratch = new double[system.High.SeriesLength];
        int unknowns = system.LeastSquares ? system.High.Length(system.Order) : 0;
        int measured = system.LeastSquares ? system.Sensors.Count * system.Low.Length(system.Order) : 0;
        (Gradient, Step, Direction) = (new double[unknowns], new double[unknowns], new double[unknowns]);
        (Residual, Image) = (new double[measured], new double[measured]);
    }

    /// <summary>For the orders from 1.</summary>
    public Lift[] Lifts { get; }

    public double[] Scratch { get; }

    public double[] Gradient { get; }

    public double[] Step { get; }

    public double[] Direction { get; }

    /// <summary>Each sensor's moments in orthonormal coordinates, less what the solution so far explains.</summary>
    public double[] Residual { get; }

    public double[] Image { get; }
}
