using MathNet.Numerics.LinearAlgebra;

namespace ZonalFusion.Numeric;

/// <summary>The eigenvalues and eigenvectors of a small symmetric matrix.</summary>
internal sealed class Spectrum
{
    private readonly double[] values;
    private readonly double[][] vectors;

    public Spectrum(double[] symmetric, int dim)
    {
        var decomposition = CreateMatrix.Dense(dim, dim, symmetric).Evd(Symmetricity.Symmetric);
        values = [.. decomposition.EigenValues.Select(value => value.Real)];
        vectors = decomposition.EigenVectors.ToColumnArrays();
    }

    public double Smallest => values.Min();

    public double Largest => values.Max();

    public double Mean => values.Average();

    /// <summary>The matrix with the same eigenvectors and a function of each eigenvalue, by rows.</summary>
    public double[] Map(Func<double, double> function)
    {
        int dim = values.Length;
        var result = new double[dim * dim];
        foreach (var (value, vector) in values.Zip(vectors))
        {
            double mapped = function(value);
            for (int row = 0; row < dim; row++)
                Blas.AddScaled(mapped * vector[row], vector, result.AsSpan(row * dim, dim));
        }

        return result;
    }
}
