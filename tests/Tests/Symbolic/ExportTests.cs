using ZonalFusion.Symbolic;
using static ZonalFusion.Tests.Formulas;

namespace ZonalFusion.Tests;

/// <summary>Results that are small enough to work out by hand. The snapshots hold the longer ones.</summary>
public class ExportTests
{
    [Fact]
    public void AKernelNamesItsSpace()
    {
        // For lines in the plane, tr(PQ) = cos²θ has the mean 1/2, and spans 1, cos 2θ and sin 2θ.
        string text = Written(writer => Export.WriteKernel(writer, Kernel.Full(order: 1, rank: 1, dim: 2)));
        Assert.StartsWith("Kernel of the full space of order 1, k = 1, d = 2\n", text);
        Assert.EndsWith("K = p_1\nbound = 1/2\ndimension = 3\n", text);
    }

    [Fact]
    public void TheValueOnTheIdentityIsAPowerOfTheRank()
    {
        var moment = TraceMoment.Derive(order: 2, dim: 3);
        var value = moment.Evaluate(Matrix(3, (i, j) => i == j ? 1 : 0));
        string text = Written(writer => Export.WriteTraceValue(writer, moment, value, Notation.Mathematica));
        Assert.Equal("(* Trace moment of order 2, d = 3 *)\nvalue = k^2;\n", text);
    }

    [Fact]
    public void ZonalValuesAreNamedByTheirPartitions()
    {
        // With p_1 = 3 and p_2 = 5: C_(2) = (p_1² + 2·p_2)/3 and C_(1,1) = 2·(p_1² − p_2)/3.
        var values = ZonalPolynomial.EvaluateAll(order: 2, Matrix(2, (i, j) => i == j ? i + 1 : 0));
        string text = Written(writer => Export.WriteZonalValues(writer, values));
        Assert.Equal("Zonal polynomials on the matrix\nC(2) = 19/3\nC(1,1) = 8/3\n", text);
    }

    [Fact]
    public void TheShortFormIsNoScript() =>
        Assert.Throws<InputException>(() =>
            Export.WriteShortReconstruction(TextWriter.Null, 8, notation: Notation.SymPy)
        );

    private static string Written(Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }
}
