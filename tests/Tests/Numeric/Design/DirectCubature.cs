using MathNet.Numerics.LinearAlgebra;
using Rationals;
using ZonalFusion.Numeric;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Tests;

/// <summary>Potentials and errors of cubatures by their definitions, from projectors and in plain loops.</summary>
internal static class DirectCubature
{
    /// <summary>UᵀU for each orthonormal frame U.</summary>
    public static Matrix<double>[] Projectors(double[] frames, int rank, int dim)
    {
        List<Matrix<double>> projectors = [];
        foreach (double[] frame in frames.Chunk(rank * dim))
        {
            var u = Matrix<double>.Build.DenseOfRowMajor(rank, dim, frame);
            projectors.Add(u.TransposeThisAndMultiply(u));
        }

        return [.. projectors];
    }

    public static Matrix<double>[] Projectors(SensorSet orthonormal) =>
        Projectors(orthonormal.ToMatrixArray(), orthonormal.Rank, orthonormal.Dim);

    /// <summary>K(P_i,Q_j), from the traces of the powers of P_i·Q_j.</summary>
    public static Matrix<double> KernelMatrix(Kernel kernel, Matrix<double>[] left, Matrix<double>[] right)
    {
        double[] coefficients = [.. kernel.Terms.Select(term => term.Coefficient.ToDouble())];
        int highestPower = kernel.Terms.SelectMany(term => term.Partition.Parts).Max();

        double Value(int i, int j)
        {
            double[] traces = TracesOfPowers(left[i] * right[j], highestPower);
            double value = 0;
            foreach (var (index, term) in kernel.Terms.Index())
                value += term.Partition.Parts.Aggregate(coefficients[index], (product, part) => product * traces[part]);
            return value;
        }

        return Matrix<double>.Build.Dense(left.Length, right.Length, Value);
    }

    /// <summary>ε² = ωᵀKω − (2·Σω − 1)·λ.</summary>
    public static double Gap(Matrix<double> kernelMatrix, double[] weights, Rational mean)
    {
        var omega = CreateVector.Dense(weights);
        return (omega * kernelMatrix * omega) - (((2 * omega.Sum()) - 1) * mean.ToDouble());
    }

    /// <summary>
    /// ε² at order 2 of lines in R³ with equal weights, in exact fractions: the mean of cos⁴, less 1/5.
    /// </summary>
    public static double ExactGapOfLines(double[] vectors)
    {
        static Rational Dot(Rational[] u, Rational[] v) => Exact.Sum(u.Zip(v, (x, y) => x * y));

        Rational[][] lines = [.. vectors.Select(Exact.FromDouble).Chunk(3)];
        List<Rational> fourthPowers = [];
        foreach (var u in lines)
        {
            foreach (var v in lines)
            {
                var squaredCosine = Dot(u, v) * Dot(u, v) / (Dot(u, u) * Dot(v, v));
                fourthPowers.Add(Exact.Power(squaredCosine, 2));
            }
        }

        return ((Exact.Sum(fourthPowers) / fourthPowers.Count) - Exact.Fraction(1, 5)).ToDouble();
    }

    /// <summary>
    /// The icosahedron's six axes, a cubature of order 2, moved in a fixed direction by about this much.
    /// </summary>
    public static double[] DisturbedIcosahedron(double size)
    {
        double golden = (1 + Math.Sqrt(5)) / 2;
        double a = 1 / Math.Sqrt(1 + (golden * golden));
        double b = golden * a;
        double[] axes = [0, a, b, 0, a, -b, a, b, 0, a, -b, 0, b, 0, a, -b, 0, a];
        double[] direction = new Gaussian(1).Next(axes.Length);
        return [.. axes.Zip(direction, (entry, step) => entry + (size * step))];
    }

    /// <summary>The rule's largest error on ⟨Px,y⟩^t over random unit x and y.</summary>
    public static double LargestError(SensorSet sensors, int order)
    {
        const int Pairs = 50;
        var projectors = Projectors(sensors);

        // E ⟨Px,y⟩^t = Σ_i b_i·⟨x,y⟩^(t−2i).
        var b = new double[(order / 2) + 1];
        for (int i = 0; i < b.Length; i++)
            b[i] = PairMoments.Coefficient(order, 0, i, sensors.Rank, sensors.Dim).ToRational().ToDouble();

        var random = new Gaussian(9);
        double largest = 0;
        for (int pair = 0; pair < Pairs; pair++)
        {
            var x = CreateVector.Dense(random.Frames(count: 1, rank: 1, sensors.Dim));
            var y = CreateVector.Dense(random.Frames(count: 1, rank: 1, sensors.Dim));
            double rule = projectors.Select((p, j) => sensors[j].Weight * Math.Pow(x * p * y, order)).Sum();
            double mean = b.Select((coefficient, i) => coefficient * Math.Pow(x * y, order - (2 * i))).Sum();
            largest = Math.Max(largest, Math.Abs(rule - mean));
        }

        return largest;
    }

    /// <summary>tr M^j at the index j, from 1.</summary>
    private static double[] TracesOfPowers(Matrix<double> matrix, int highest)
    {
        var traces = new double[highest + 1];
        var power = matrix;
        for (int j = 1; j <= highest; j++)
        {
            traces[j] = power.Trace();
            power *= matrix;
        }

        return traces;
    }
}
