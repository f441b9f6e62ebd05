using System.Numerics;
using System.Text.Json;
using Rationals;
using static ZonalFusion.Benchmarks.Table;

namespace ZonalFusion.Benchmarks;

/// <summary>The exact commands beside plain Python and SageMath. Each written file is held to an identity.</summary>
internal static class SymbolicSuite
{
    private const int Runs = 5;

    // Any point serves for the identities, as long as d exceeds the orders, so that no denominator vanishes.
    private const int Rank = 3;
    private const int Dim = 37;

    public static void Run(Workbench bench)
    {
        Header("command", "ours", "memory", "peer", "its time", "ratio");

        // Two commands have no peer of their own, and stand beside the peer of the row before them.
        var python20 = TimePeer(bench, "python_trace_moment.py 20", runs: 3);
        Compare(bench, "trace-moment -t 20", python20, result => IsTraceMoment(result, order: 20));
        Compare(bench, $"trace-moment -t 30 -k {Rank} -d {Dim}", python20, result => IsTraceMoment(result, order: 30));

        var python24 = TimePeer(bench, "python_trace_moment.py 24", runs: 1);
        Compare(bench, "trace-moment -t 24", python24, result => IsTraceMoment(result, order: 24));

        var sage10 = TimePeer(bench, "sage_trace_moment.py 10", runs: 1);
        Compare(bench, "trace-moment -t 10", sage10, result => IsTraceMoment(result, order: 10));
        Compare(bench, "zonal -t 10", sage10, result => IsZonalTable(result, order: 10));

        var sage30 = TimePeer(bench, "sage_derive.py 30", runs: 1);
        Compare(bench, "derive -t 30", sage30, result => LastCoefficient(result) == sage30.Best.Value("last"));
    }

    private static PeerRun TimePeer(Workbench bench, string line, int runs)
    {
        var best = bench.RunPeer(line);
        for (int run = 1; run < runs; run++)
        {
            var output = bench.RunPeer(line);
            if (output.Seconds < best.Seconds)
                best = output;
        }

        return new PeerRun(line, best);
    }

    private static void Compare(Workbench bench, string line, PeerRun peer, Func<JsonElement, bool> isRight)
    {
        var ours = bench.TimeCommand($"{line} -o result.json", Runs);
        Check.That(isRight(bench.LoadJson("result.json")), line);
        double theirs = peer.Best.Seconds;
        Row(Code(line), Time(ours.Seconds), Memory(ours), Code(peer.Line), Time(theirs), Ratio(theirs / ours.Seconds));
    }

    /// <summary>μ^t(I) = k^t.</summary>
    private static bool IsTraceMoment(JsonElement result, int order) =>
        AtIdentity(result) == BigInteger.Pow(Rank, order);

    /// <summary>Σ_κ C_κ(I) = d^t.</summary>
    private static bool IsZonalTable(JsonElement result, int order)
    {
        var sum = Rational.Zero;
        foreach (var polynomial in result.GetProperty("polynomials").EnumerateArray())
            sum += AtIdentity(polynomial);
        return sum == BigInteger.Pow(Dim, order);
    }

    /// <summary>A polynomial in power sums at the identity matrix, where each of them is d.</summary>
    private static Rational AtIdentity(JsonElement polynomial)
    {
        var sum = Rational.Zero;
        foreach (var term in polynomial.GetProperty("terms").EnumerateArray())
        {
            var coefficient = ExactText.Evaluate(term.GetProperty("coefficient").GetString()!, Rank, Dim);
            int factors = term.GetProperty("partition").GetArrayLength();
            sum = (sum + (coefficient * BigInteger.Pow(Dim, factors))).CanonicalForm;
        }

        return sum;
    }

    /// <summary>At the point where sage_derive.py prints it.</summary>
    private static string LastCoefficient(JsonElement result)
    {
        string text = result.GetProperty("coefficients").EnumerateArray().Last().GetString()!;
        return ExactText.Evaluate(text, rank: 2, dim: 5).ToString();
    }

    private sealed record PeerRun(string Line, PeerOutput Best);
}
