using System.CommandLine;
using ZonalFusion.Numeric;

namespace ZonalFusion.Cli;

internal sealed class DesignCommand : Verb
{
    private const double AffordableEpsilon = 1e11,
        AffordableTest = 5e8;
    private readonly Option<int?> order,
        rank,
        dim,
        count,
        seed;
    private readonly Option<long?> maxSteps;
    private readonly Option<double?> timeLimit,
        tolerance,
        epsilon,
        probability;
    private readonly Option<string?> method,
        from,
        idPrefix;
    private readonly Option<bool> equalWeights,
        smallest,
        nonNegative,
        polish;
    private readonly SpaceOptions space;
    private readonly InputOptions input;

    public DesignCommand()
        : base(
            "design",
            "Build sensors, or find weights for given ones. Exits with 1 if the target is missed.",
            "design -t 4 -k 2 -d 4 -o sensors.json",
            Format.Text,
            Format.Json,
            Format.Csv
        )
    {
        order = OrderOption();
        (rank, dim) = GrassmannianOptions("");
        count = Number<int>("--count", "N", "The number of sensors; picked by default.", "-n");
        method = Choice(
            "--method",
            "optimize (the default), solve and catalogue give cubatures; random and coordinate only determine the moments.",
            "optimize",
            "solve",
            "random",
            "coordinate",
            "catalogue"
        );
        space = new SpaceOptions(this);
        equalWeights = Flag("--equal-weights", "Give every sensor the weight 1/n.");
        smallest = Flag("--smallest", "Search downwards for the smallest cubature until the time is up.");
        timeLimit = Number<double>(
            "--time-limit",
            "SECONDS",
            "Stop optimising after this time. By default no new start is made after a minute."
        );
        maxSteps = Number<long>("--max-steps", "N", "Stop optimising after so many steps.");
        tolerance = Number<double>(
            "--tolerance",
            "EPS",
            "The largest epsilon that counts as a cubature; 1e-12 by default."
        );
        from = Text("--from", "FILE", "Find the best weights for these sensors.");
        nonNegative = Flag("--nonnegative", "With --from or solve: no negative weights.");
        polish = Flag("--polish", "With --from: move a rounded cubature's points to full precision.");
        epsilon = Number<double>(
            "--epsilon",
            "EPS",
            "With random: also report how many sensors reach this epsilon; 0.01 by default."
        );
        probability = Number<double>(
            "--probability",
            "P",
            "With random: the probability of the reported bounds; 0.95 by default."
        );
        idPrefix = Text("--id-prefix", "TEXT", "Put this before every id.");
        seed = Number<int>("--seed", "N", "The seed; 1 by default.");
        input = new InputOptions(this, Inputs.Sensors);
    }

    protected override Format FileFormat => Format.Json;

    protected override int Run(Call call)
    {
        int t = call.Require(order);
        string how =
            call.Get(from) is null ? call.Get(method) ?? "optimize"
            : call.Get(polish) ? "polish"
            : "weights";
        RefuseIdleOptions(call, how);
        var options = new DesignOptions
        {
            Count = call.Get(count),
            Space = space.Read(call),
            EqualWeights = call.Get(equalWeights),
            NonNegative = call.Get(nonNegative),
            Smallest = call.Get(smallest),
            TimeLimit = call.Get(timeLimit) is { } seconds ? TimeSpan.FromSeconds(Math.Clamp(seconds, 0, 1e9)) : null,
            MaxSteps = call.Get(maxSteps),
            Tolerance = call.Get(tolerance) ?? Cubature.DefaultTolerance,
            Seed = call.Get(seed) ?? 1,
        };
        var given = call.Get(from) is { } path ? input.ReadSensors(call, path, call.Get(rank), call.Get(dim), t) : null;
        var (k, d) = (given?.Rank ?? call.Require(rank), given?.Dim ?? call.Require(dim));
        List<Finding> findings =
        [
            new("order", "order", t),
            new("method", "method", how),
            new("space", "space", options.Space),
        ];
        if (how is "optimize" or "polish")
            call.SurviveInterrupt();

        var (sensors, miss) = how switch
        {
            "random" => Random(call, t, k, d, options, findings),
            "coordinate" => (SensorDesign.Coordinate(t, k, d), null),
            "solve" => Judge(
                SensorDesign.Solve(t, k, d, options, call.Terminal.Progress("solving"), call.Cancellation),
                findings
            ),
            "catalogue" => Judge(SensorDesign.FromCatalogue(t, k, d, options), findings),
            "polish" => Judge(
                SensorDesign.Polish(given!, t, options, call.Terminal.Progress("polishing"), call.Cancellation),
                findings
            ),
            "weights" => Judge(
                SensorDesign.Reweight(given!, t, options, call.Terminal.Progress("solving"), call.Cancellation),
                findings
            ),
            _ => Judge(
                SensorDesign.Optimize(t, k, d, options, call.Terminal.Progress("optimising"), call.Cancellation),
                findings
            ),
        };
        SensorView.Write(call, sensors.WithIdPrefix(call.Get(idPrefix) ?? ""), findings);
        call.Terminal.Warn(miss);
        return miss is null ? App.Done : App.No;
    }

    private static (SensorSet, string? Miss) Judge(DesignResult result, List<Finding> findings)
    {
        findings.AddRange([
            new("epsilon", "epsilon", result.Epsilon),
            new("isCubature", "cubature", result.IsCubature),
        ]);
        string cause = result.Interrupted ? "interrupted" : "no cubature was reached";
        return (
            result.Sensors,
            result.IsCubature && !result.Interrupted
                ? null
                : $"{cause}; the best set found was written, with epsilon = {result.Epsilon:0.00e0}"
        );
    }

    private (SensorSet, string? Miss) Random(
        Call call,
        int t,
        int k,
        int d,
        DesignOptions options,
        List<Finding> findings
    )
    {
        var sensors = SensorDesign.Random(t, k, d, options);
        if (t <= NumericLimits.CubatureOrder)
        {
            var kernel = options.Space.GetKernel(t, k, d, call.Cancellation);
            var (bounds, p, goal) = (
                new RandomSensorBounds(kernel),
                call.Get(probability) ?? 0.95,
                call.Get(epsilon) ?? 0.01
            );
            if (Cubature.Operations(sensors, t) <= AffordableEpsilon)
                findings.Add(new("epsilon", "epsilon", Cubature.Epsilon(sensors, kernel)));
            findings.AddRange([
                new("expectedGap", "expected gap (epsilon squared)", bounds.ExpectedGap(sensors.Count)),
                new("probability", "probability of the bounds", p),
                new("epsilonBound", "epsilon reached with that probability", bounds.Epsilon(sensors.Count, p)),
                new(
                    "printedEpsilonBound",
                    "the same by Corollary 5.4 as printed",
                    bounds.PrintedEpsilon(sensors.Count, p)
                ),
                new("targetEpsilon", "target epsilon", goal),
                new("countForTarget", "sensors that reach the target", bounds.CountFor(goal, p)),
            ]);
        }

        if (sensors.Count * Lift.Operations(t, k, d) > AffordableTest)
        {
            double needed = Math.Ceiling(PackedLayout.Count(d, t) / PackedLayout.Count(k, t));
            call.Terminal.Note("at this size the sensors were counted and not tested; 'fuse' and 'check' test them");
            return (
                sensors,
                sensors.Count >= needed
                    ? null
                    : $"the sensors do not determine the moments of order {t}, which takes at least {needed:0} of them"
            );
        }

        var determination = Determination.Of(
            sensors,
            t,
            call.Terminal.Progress("testing the sensors"),
            call.Cancellation
        );
        findings.Add(new("determined", "moments determined", determination.IsDetermined));
        return (sensors, determination.IsDetermined ? null : determination.ToString());
    }

    private void RefuseIdleOptions(Call call, string how)
    {
        (Option Option, string[] Methods)[] uses =
        [
            (count, ["optimize", "solve", "random"]),
            (smallest, ["optimize"]),
            (timeLimit, ["optimize", "polish"]),
            (maxSteps, ["optimize", "polish"]),
            (equalWeights, ["optimize", "polish", "catalogue", "random", "coordinate"]),
            (nonNegative, ["weights", "solve", "optimize", "catalogue"]),
            (polish, ["polish"]),
            (epsilon, ["random"]),
            (probability, ["random"]),
        ];
        call.Refuse(
            how switch
            {
                "weights" => "with --from alone",
                "polish" => "with --polish",
                _ => $"with the method {how}",
            },
            [.. uses.Where(use => !use.Methods.Contains(how)).Select(use => use.Option)]
        );
        if (call.Get(from) is not null && call.Get(method) is not (null or "optimize" or "solve"))
            call.Refuse("with --from", method);
    }
}
