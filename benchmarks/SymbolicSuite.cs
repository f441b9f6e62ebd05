using System.Numerics;
using ZonalFusion.Symbolic;
using static ZonalFusion.Benchmarks.Bench;

namespace ZonalFusion.Benchmarks;

internal static class SymbolicSuite
{
    public static void Run(Bench bench)
    {
        Header("command", "ours", "memory", "peer", "its time", "ratio");
        void Compare(string line, string peer, double seconds, Action check)
        {
            var (ours, memory) = bench.Command(line + " -o out.json", runs: 5);
            check();
            Row($"`{line}`", Time(ours), $"{memory:0} MB", $"`{peer}`", Time(seconds), $"{seconds / ours:0.0}");
        }

        // μ^t(I) = k^t, at k = 3 and d = 37, from the text of the written file.
        void CheckTraceMoment(int order) =>
            Check(
                RationalFunction.Sum(
                    bench
                        .Json("out.json")
                        .GetProperty("terms")
                        .EnumerateArray()
                        .Select(term =>
                            ExactText.Evaluate(term.GetProperty("coefficient").GetString()!, 3, 37)
                            * BigInteger.Pow(37, term.GetProperty("partition").GetArrayLength())
                        )
                ) == BigInteger.Pow(3, order),
                $"the trace moment of order {order}"
            );

        double Python(int order, int runs) =>
            Enumerable.Range(0, runs).Min(_ => After(bench.Peer($"python_trace_moment.py {order}"), "seconds"));
        double twenty = Python(20, 3);
        Compare("trace-moment -t 20", "python_trace_moment.py 20", twenty, () => CheckTraceMoment(20));
        Compare("trace-moment -t 30 -k 3 -d 37", "python_trace_moment.py 20", twenty, () => CheckTraceMoment(30));
        Compare("trace-moment -t 24", "python_trace_moment.py 24", Python(24, 1), () => CheckTraceMoment(24));

        double sage = After(bench.Peer("sage_trace_moment.py 10"), "total");
        Compare("trace-moment -t 10", "sage_trace_moment.py 10", sage, () => CheckTraceMoment(10));
        Compare("zonal -t 10", "sage_trace_moment.py 10", sage, () =>
            Check(
                RationalFunction.Sum(
                    bench
                        .Json("out.json")
                        .GetProperty("polynomials")
                        .EnumerateArray()
                        .SelectMany(zonal => zonal.GetProperty("terms").EnumerateArray())
                        .Select(term =>
                            ExactText.Evaluate(term.GetProperty("coefficient").GetString()!, 0, 0)
                            * BigInteger.Pow(7, term.GetProperty("partition").GetArrayLength())
                        )
                ) == BigInteger.Pow(7, 10),
                "the sum of the zonal polynomials"
            )
        );

        string derived = bench.Peer("sage_derive.py 30");
        Compare("derive -t 30", "sage_derive.py 30", After(derived, "seconds"), () =>
            Check(
                ExactText.Evaluate(bench.Json("out.json").GetProperty("coefficients")[15].GetString()!, 2, 5).ToString()
                    == derived.Trim().Split(' ')[^1],
                "the last coefficient of order 30"
            )
        );
    }
}
