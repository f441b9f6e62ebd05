using MathNet.Numerics.LinearAlgebra;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Benchmarks;

/// <summary>
/// Tests a cubature without the kernel sums that designed it: its error on ⟨Px,y⟩^t for random unit vectors x and y.
/// See "Reconstruction" in docs/derivations.md.
/// </summary>
internal static class CubatureDefect
{
    private const int Pairs = 200;

    public static double Largest(SensorSet sensors, int order)
    {
        Matrix<double>[] projectors = [.. sensors.Select(Projector)];
        var random = new Gaussian(seed: 9);
        double largest = 0;
        for (int pair = 0; pair < Pairs; pair++)
        {
            var x = CreateVector.Dense(random.Next(sensors.Dim)).Normalize(p: 2);
            var y = CreateVector.Dense(random.Next(sensors.Dim)).Normalize(p: 2);

            // In plain doubles, the rounding of thousands of additions would exceed the defect.
            DoubleDouble rule = default;
            for (int j = 0; j < sensors.Count; j++)
                rule += sensors[j].Weight * Math.Pow(projectors[j] * x * y, order);
            largest = Math.Max(largest, Math.Abs(rule.High - Expectation(sensors, order, x * y)));
        }

        return largest;
    }

    /// <summary>P = Qᵀ(QQᵀ)⁻¹Q.</summary>
    private static Matrix<double> Projector(Sensor sensor)
    {
        var rows = Matrix<double>.Build.DenseOfRowMajor(sensor.Rank, sensor.Dim, sensor.Matrix.ToArray());
        return rows.Transpose() * rows.TransposeAndMultiply(rows).Solve(rows);
    }

    /// <summary>E ⟨Px,y⟩^t = Σ_i b_i(t,0)·⟨x,y⟩^(t−2i) for unit vectors.</summary>
    private static double Expectation(SensorSet sensors, int order, double innerProduct)
    {
        double sum = 0;
        for (int i = 0; i <= order / 2; i++)
        {
            var coefficient = PairMoments.Coefficient(order, 0, i, sensors.Rank, sensors.Dim);
            sum += coefficient.ToRational().ToDouble() * Math.Pow(innerProduct, order - (2 * i));
        }

        return sum;
    }
}
