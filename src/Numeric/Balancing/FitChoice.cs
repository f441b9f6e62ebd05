namespace ZonalFusion.Numeric;

/// <summary>
/// Judges sensors in the units that they imply, and picks the coordinates in which to fit. A rank test in doubles
/// depends on the coordinates, though the rank does not. See "Units" in docs/derivations.md.
/// </summary>
internal sealed class FitChoice
{
    /// <summary>Beyond this distortion the given units leave no digit, so a fit in them is never wanted.</summary>
    private const double HopelessDistortion = 1e14;

    /// <summary>If the weakest moment is seen this many times more weakly than a typical one, balancing pays.</summary>
    private const double NotableWeakness = 30;

    /// <summary>Up to this many moments a factorisation is quick, however badly the sensors are balanced.</summary>
    private const int FewUnknowns = 600;

    /// <summary>
    /// Once the rank is proved, every direction counts that is above the rounding of the factorisation.
    /// </summary>
    private const double ProvedRankTolerance = 1e-13;

    private readonly SensorSet sensors;
    private readonly PackedLayout layout;
    private readonly IProgress<double>? progress;
    private readonly Lock gate = new();
    private WorkingFit? asGiven;

    public FitChoice(SensorSet sensors, int order, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        this.sensors = sensors;
        this.progress = progress;
        layout = PackedLayout.For(sensors.Dim, order);

        // Without a factor, sensors that are out of balance would take thousands of steps.
        bool large = layout.Length(order) > FewUnknowns;
        var balance = large && !Balance.IsNeedless(sensors.InUnits) ? NotableBalance(cancellationToken) : null;
        if (balance is not null)
        {
            Chosen = OrProved(Test(balance, cancellationToken), balance, cancellationToken);
            Determination = new Determination(Chosen.Fit.Verdicts, AmplificationInUnits(Chosen, balance));
            return;
        }

        var inUnits = TestInUnits(cancellationToken);
        if (!inUnits.IsWellConditioned && !large)
            balance = NotableBalance(cancellationToken);
        (Chosen, Determination) = Improve(inUnits, balance, cancellationToken);
    }

    public WorkingFit Chosen { get; }

    public Determination Determination { get; }

    private Units Units => sensors.Units;

    /// <summary>The fit in the given coordinates, tested at its first use; null if they are no use.</summary>
    public WorkingFit? AsGiven(CancellationToken cancellationToken)
    {
        if (Units.Distortion(layout.Order) > HopelessDistortion)
            return null;
        var fit = TestAsGiven(cancellationToken);
        return fit.IsDetermined ? fit : null;
    }

    /// <summary>The given units stand in for the implied ones wherever the verdict must be the same.</summary>
    private WorkingFit TestInUnits(CancellationToken cancellationToken)
    {
        double distortion = Units.Distortion(layout.Order);
        bool mild = Units.AreNearGiven(layout.Order);
        bool guessed = Units.Basis == UnitsBasis.LargestEntries;
        if (!mild && !guessed)
            return Test(balance: null, cancellationToken);

        var given = TestAsGiven(cancellationToken);
        bool surelyWell = given.Amplification * distortion <= Precision.TolerableAmplification;
        bool surelyNot = given.Amplification / distortion > Precision.TolerableAmplification;
        if (mild && (surelyWell || surelyNot))
            return given;

        var implied = Test(balance: null, cancellationToken);
        return guessed && given.Amplification < implied.Amplification ? given : implied;
    }

    /// <summary>Sensors that fail in their units may do better when balanced, or merely look singular.</summary>
    private (WorkingFit, Determination) Improve(
        WorkingFit inUnits,
        Balance? balance,
        CancellationToken cancellationToken
    )
    {
        var best = inUnits;
        if (balance is not null)
        {
            var balanced = Test(balance, cancellationToken);
            if (balanced.Amplification < inUnits.Amplification)
                best = balanced;
        }

        best = OrProved(best, balance, cancellationToken);
        double amplification = inUnits.IsDetermined ? inUnits.Amplification : AmplificationInUnits(best, balance);
        return (best, new Determination(best.Fit.Verdicts, amplification));
    }

    /// <summary>Tests again, and more leniently, if sensors that look singular are proved not to be.</summary>
    private WorkingFit OrProved(WorkingFit fit, Balance? balance, CancellationToken cancellationToken)
    {
        if (fit.IsDetermined || !ExactRank.ProvesDetermined(sensors, layout, cancellationToken))
            return fit;

        // Whole entries are exact, whereas others may be singular ones that were rounded.
        double tolerance = Units.Basis == UnitsBasis.WholeEntries ? 0 : ProvedRankTolerance;
        var proved = Test(balance, cancellationToken, tolerance);
        return proved.IsDetermined ? proved : fit;
    }

    private double AmplificationInUnits(WorkingFit fit, Balance? balance) =>
        fit.Amplification * Math.Pow(balance?.Weakness ?? 1, layout.Order);

    private Balance? NotableBalance(CancellationToken cancellationToken)
    {
        var balance = Balance.Of(sensors.InUnits, cancellationToken);
        return balance is not null && Math.Pow(balance.Weakness, layout.Order) > NotableWeakness ? balance : null;
    }

    private WorkingFit TestAsGiven(CancellationToken cancellationToken)
    {
        lock (gate)
        {
            return asGiven ??= new(
                SeriesFit.Tested(sensors, layout.Order, TriangularFactor.RankTolerance, progress, cancellationToken),
                Change: null
            );
        }
    }

    /// <summary>Tests in the implied units, mixed by the balance if there is one.</summary>
    private WorkingFit Test(
        Balance? balance,
        CancellationToken cancellationToken,
        double tolerance = TriangularFactor.RankTolerance
    )
    {
        var working = balance is null ? sensors.InUnits : sensors.InUnits.Times(balance.Mixing);
        var fit = SeriesFit.Tested(working, layout.Order, tolerance, progress, cancellationToken);
        return new(fit, new CoordinateChange(layout, Units.Sizes, balance?.Mixing));
    }
}
