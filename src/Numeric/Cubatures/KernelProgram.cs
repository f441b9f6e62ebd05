using System.Diagnostics;
using Rationals;
using ZonalFusion.Symbolic;

namespace ZonalFusion.Numeric;

/// <summary>
/// Polynomials in the traces s_j = tr((PQ)^j), compiled onto one list of monomials in which each is an earlier one
/// times a trace. The polynomials are numbered: the kernels, then the first kernel's first derivatives, then its second
/// ones. Traces are indexed from 0, which stands for s_1.
/// </summary>
internal sealed class KernelProgram
{
    private readonly Dictionary<Partition, int> monomialIndices = new() { [Partition.Empty] = 0 };

    /// <summary>Compiles the kernels, and the derivatives of the first one up to the order 0, 1 or 2.</summary>
    public KernelProgram(IReadOnlyList<Kernel> kernels, int derivatives)
    {
        Debug.Assert(derivatives is >= 0 and <= 2);
        FirstKernel = kernels[0];
        TraceCount = HighestTrace(kernels);
        Means = new DoubleDouble[kernels.Count];
        for (int i = 0; i < kernels.Count; i++)
        {
            Means[i] = DoubleDouble.From(kernels[i].LowerBound);
            AddPolynomial(kernels[i].Terms);
        }

        if (derivatives >= 1)
            AddDerivatives(FirstKernel.Terms);
        if (derivatives >= 2)
        {
            for (int j = 1; j <= TraceCount; j++)
                AddDerivatives(Derivative(FirstKernel.Terms, j));
        }
    }

    public Kernel FirstKernel { get; }

    public int KernelCount => Means.Length;

    /// <summary>Each kernel's λ.</summary>
    public DoubleDouble[] Means { get; }

    /// <summary>The polynomials use s_1 up to s_j for this j.</summary>
    public int TraceCount { get; }

    /// <summary>Each monomial is its parent times a trace, but for the first, which is 1.</summary>
    public List<(int Parent, int Trace)> Monomials { get; } = [(0, 0)];

    /// <summary>The terms of all polynomials, one polynomial after another.</summary>
    public List<(int Monomial, DoubleDouble Coefficient)> Terms { get; } = [];

    /// <summary>Where each polynomial's terms start, and at last where they all end.</summary>
    public List<int> Starts { get; } = [0];

    /// <summary>The number of the polynomial that is the first kernel's derivative by a trace.</summary>
    public int FirstDerivative(int trace) => KernelCount + trace;

    /// <summary>The number of the polynomial that is its derivative by two traces.</summary>
    public int SecondDerivative(int trace, int otherTrace) => KernelCount + (TraceCount * (1 + trace)) + otherTrace;

    private static int HighestTrace(IReadOnlyList<Kernel> kernels)
    {
        int highest = 1;
        foreach (var kernel in kernels)
        {
            foreach (var (partition, _) in kernel.Terms)
                highest = Math.Max(highest, partition[0]);
        }

        return highest;
    }

    /// <summary>The derivative by s_j. A monomial is a partition, with one part j for each factor s_j.</summary>
    private static List<(Partition, Rational)> Derivative(IReadOnlyList<(Partition, Rational)> polynomial, int j)
    {
        List<(Partition, Rational)> derivative = [];
        foreach (var (partition, coefficient) in polynomial)
        {
            int exponent = partition.Span.Count(j);
            if (exponent > 0)
                derivative.Add((WithoutPart(partition, partition.Span.IndexOf(j)), coefficient * exponent));
        }

        return derivative;
    }

    private static Partition WithoutPart(Partition partition, int index) => partition.With(index, 0);

    private void AddDerivatives(IReadOnlyList<(Partition, Rational)> polynomial)
    {
        for (int j = 1; j <= TraceCount; j++)
            AddPolynomial(Derivative(polynomial, j));
    }

    private void AddPolynomial(IReadOnlyList<(Partition, Rational)> polynomial)
    {
        foreach (var (partition, coefficient) in polynomial)
            Terms.Add((AddMonomial(partition), DoubleDouble.From(coefficient)));
        Starts.Add(Terms.Count);
    }

    /// <summary>Returns the monomial's index, after listing it and its ancestors where they are new.</summary>
    private int AddMonomial(Partition partition)
    {
        if (monomialIndices.TryGetValue(partition, out int known))
            return known;

        int parent = AddMonomial(WithoutPart(partition, index: 0));
        int index = Monomials.Count;
        Monomials.Add((parent, Trace: partition[0] - 1));
        monomialIndices[partition] = index;
        return index;
    }
}
