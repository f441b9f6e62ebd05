namespace ZonalFusion.Numeric;

/// <summary>
/// Minimises ωᵀKω − 2λ·Σω over ω ≥ 0 by the method of Lawson and Hanson. The active sensors are those whose weights
/// may be positive, and the Cholesky factor of their part of K gains and loses one row at a time.
/// </summary>
/// <param name="gram">The lower triangle of K.</param>
/// <param name="mean">λ.</param>
internal sealed class ActiveSet(DenseMatrix gram, double mean)
{
    /// <summary>The method ends by itself in exact arithmetic. This stops it if rounding makes it cycle.</summary>
    private const int MostRoundsPerSensor = 10;

    /// <summary>A pull below this share of λ is the rounding of Kω.</summary>
    private const double NegligiblePull = 1e-14;

    /// <summary>A pivot below this share of K(P,P) is rounding: the sensor depends on the active ones.</summary>
    private const double NegligiblePivot = 1e-13;

    private readonly int count = gram.Rows;
    private readonly DenseMatrix factor = new(gram.Rows, gram.Rows);
    private readonly double[] weights = new double[gram.Rows];

    /// <summary>The sensor of each of the factor's rows.</summary>
    private readonly List<int> active = [];

    /// <summary>λ − Kω: how strongly each sensor's weight wants to grow.</summary>
    private readonly double[] pulls = new double[gram.Rows];

    /// <summary>
    /// Sensors that could not join. They get another chance when one has left to make room for a new one.
    /// </summary>
    private readonly bool[] refused = new bool[gram.Rows];

    /// <summary>Lets the sensor with the strongest pull join, until none pulls, and returns the weights.</summary>
    public double[] Minimize(CancellationToken cancellationToken)
    {
        for (int round = 0; round < MostRoundsPerSensor * count; round++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            UpdatePulls();
            if (StrongestCandidate() is not int sensor)
                break;

            if (!TryActivate(sensor))
            {
                refused[sensor] = true;
                continue;
            }

            bool droppedAny = MoveToMinimum();
            if (droppedAny && weights[sensor] > 0)
                Array.Clear(refused);
            refused[sensor] = weights[sensor] == 0;
        }

        return weights;
    }

    /// <summary>Applies the inverse of the active sensors' part of K in place. The other entries become zero.</summary>
    public void Solve(double[] vector)
    {
        var activePart = new double[active.Count];
        for (int place = 0; place < active.Count; place++)
            activePart[place] = vector[active[place]];
        factor.SolveFactored(activePart);

        Array.Clear(vector);
        for (int place = 0; place < active.Count; place++)
            vector[active[place]] = activePart[place];
    }

    private void UpdatePulls()
    {
        Array.Fill(pulls, mean);
        for (int i = 0; i < count; i++)
        {
            // A row of the lower triangle also serves as the column above the diagonal.
            pulls[i] -= Blas.Dot(gram[i][..(i + 1)], weights);
            if (weights[i] != 0)
                Blas.AddScaled(-weights[i], gram[i][..i], pulls);
        }
    }

    private int? StrongestCandidate()
    {
        int? strongest = null;
        double strongestPull = NegligiblePull * mean;
        for (int i = 0; i < count; i++)
        {
            if (weights[i] > 0 || refused[i])
                continue;
            if (pulls[i] > strongestPull)
            {
                strongest = i;
                strongestPull = pulls[i];
            }
        }

        return strongest;
    }

    private bool TryActivate(int sensor)
    {
        var row = factor[active.Count];
        for (int place = 0; place < active.Count; place++)
            row[place] = gram[Math.Max(sensor, active[place])][Math.Min(sensor, active[place])];
        row[active.Count] = gram[sensor][sensor];
        if (!factor.TryAppendRow(active.Count, NegligiblePivot))
            return false;

        active.Add(sensor);
        return true;
    }

    /// <summary>
    /// Walks towards the minimum on the active sensors, and drops each whose weight reaches zero on the way. True if
    /// one was dropped.
    /// </summary>
    private bool MoveToMinimum()
    {
        bool droppedAny = false;
        while (true)
        {
            var goal = new double[active.Count];
            Array.Fill(goal, mean);
            factor.SolveFactored(goal);

            int? blocking = FirstToReachZero(goal, out double share);
            for (int i = 0; i < goal.Length; i++)
                weights[active[i]] += share * (goal[i] - weights[active[i]]);
            if (blocking is not int place)
                return droppedAny;

            weights[active[place]] = 0;
            factor.RemoveRow(active.Count, place);
            active.RemoveAt(place);
            droppedAny = true;
        }
    }

    /// <summary>
    /// The place of the weight that reaches zero first, if any does, and the share of the way until then.
    /// </summary>
    private int? FirstToReachZero(double[] goal, out double share)
    {
        int? first = null;
        share = 1;
        for (int place = 0; place < goal.Length; place++)
        {
            if (goal[place] > 0)
                continue;

            // The smallest double keeps 0/0 away, and changes nothing else.
            double weight = weights[active[place]];
            double ownShare = weight / (weight - goal[place] + double.Epsilon);
            if (first is null || ownShare < share)
            {
                first = place;
                share = ownShare;
            }
        }

        return first;
    }
}
