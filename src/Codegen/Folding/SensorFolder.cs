using ZonalFusion.Numeric;

namespace ZonalFusion.Codegen;

/// <summary>Does for the orders 1 to t all the work of least squares that depends on the sensors alone.</summary>
internal sealed class SensorFolder(SensorSet sensors, KernelShape shape, CancellationToken cancellationToken)
{
    public ScalarSensors Sensors { get; } = ScalarSensors.ForLeastSquares(sensors, shape.Order, cancellationToken);

    /// <summary>One folded matrix for each order.</summary>
    public FoldedSeries WholeMatrices() =>
        new(shape, ForEachOrder(order => new OrderFactors(EquationsOf(order).Fold())));

    /// <summary>For each order the folded matrix or its two factors, whichever suits sparse code.</summary>
    public FoldedSeries SparsestFactors() =>
        new(shape, ForEachOrder(order => OrderFactors.Sparsest(EquationsOf(order))));

    /// <summary>
    /// The columns of each order's folded matrix. Only the orders that are in two factors are folded anew.
    /// </summary>
    public SparseVector[][] MultiplyOut(FoldedSeries folded) =>
        ForEachOrder(order =>
        {
            var factors = folded.OfOrder(order);
            return factors.Second is null ? factors.First : EquationsOf(order).Fold();
        });

    /// <summary>The columns of each order's matrix that takes the lifted sum to the moments.</summary>
    public SparseVector[][] Inverses() => ForEachOrder(order => EquationsOf(order).InverseOnTensors());

    private T[] ForEachOrder<T>(Func<int, T> work) => [.. shape.Orders.Select(work)];

    private OrderEquations EquationsOf(int order) => new(Sensors, shape, order, cancellationToken);
}
