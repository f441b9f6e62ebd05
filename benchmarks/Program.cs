// Times ZonalFusion beside its peers in one run, checks every result, and prints Markdown tables. See docs/performance.md.
using ZonalFusion.Benchmarks;

var suites = new Dictionary<string, Action<Bench>>
{
    ["symbolic"] = SymbolicSuite.Run,
    ["lift"] = FusionSuite.Lifts,
    ["fusion"] = FusionSuite.Commands,
    ["design"] = DesignSuite.Run,
    ["kernels"] = KernelSuite.Run,
    ["scaling"] = ScalingSuite.Run,
};
if (args.Length == 0 || !File.Exists(args[0]) || !args.Skip(1).All(suites.ContainsKey))
{
    Console.Error.WriteLine(
        $"usage: dotnet run -c Release --project benchmarks -- PUBLISHED_PROGRAM [{string.Join("] [", suites.Keys)}]"
    );
    return 2;
}

using var bench = new Bench(Path.GetFullPath(args[0]));
foreach (string name in args.Length > 1 ? args[1..] : [.. suites.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    suites[name](bench);
}

return 0;
