namespace Reproduce.Runner.Planning;

/// <summary>Roughly what a plan needs, starting from an empty cache. No estimate ever enters a result.</summary>
internal sealed class PlanEstimate(Plan plan)
{
    private const double StartUpSeconds = 5;
    private const double WorkerStartSeconds = 0.4;
    private const double LoadSecondsPerEntry = 2e-7;
    private const long BytesPerEntry = 8;
    private const long RuntimeBytes = 200 << 20;
    private const long ResultBytes = 10 << 20;

    public double Seconds
    {
        get
        {
            double measuring = plan.Inputs.Sum(input => input.Points.Sum(SecondsOf) / plan.ParallelismOf(input));
            double loading = plan.Graphs.Sum(graph => graph.Facts.Entries * LoadSecondsPerEntry);
            double startingWorkers = plan.Spec.Timing.Rounds * plan.Backends.Count() * WorkerStartSeconds;
            return Math.Round(measuring + loading + startingWorkers + StartUpSeconds);
        }
    }

    public long MemoryBytes => plan.Inputs.Max(MemoryOf);

    public long DiskBytes => plan.Graphs.Sum(graph => graph.View.Bytes) + ResultBytes;

    public double SecondsOf(PlannedPoint point) =>
        point.EstimatedSeconds(
            plan.Spec.Timing.Remaining(finishedRounds: 0, finishedRepetitions: 0),
            hasSimulated: false
        );

    /// <summary>The graphs whose simulations would exceed the spec's time-out or this machine's memory.</summary>
    public IEnumerable<SimulationCost> SimulationsOutOfReach()
    {
        IEnumerable<PlannedInput> simulated = plan.Inputs.Where(input => SimulatedPoints(input).Any());
        foreach (IGrouping<string, PlannedInput> inputs in simulated.GroupBy(input => input.Graph!.Source.Name))
        {
            double[] seconds = [.. inputs.SelectMany(SimulatedPoints).Select(SecondsOf)];
            long bytes = inputs.Max(MemoryOf);
            List<string> shortOf = [];
            if (seconds.Max() > plan.Spec.Timeout.TotalSeconds)
            {
                shortOf.Add("time");
            }

            if (bytes > Machine.MemoryBytes)
            {
                shortOf.Add("memory");
            }

            if (shortOf.Count > 0)
            {
                yield return new(inputs.Key, seconds.Max(), seconds.Sum(), bytes, shortOf);
            }
        }
    }

    private static IEnumerable<PlannedPoint> SimulatedPoints(PlannedInput input) =>
        input.Points.Where(point => point.Backend.Info.Simulated);

    /// <summary>The view is held first beside the graph's entries, and later beside the points' own arrays.</summary>
    private long MemoryOf(PlannedInput input)
    {
        long view = input.Graph?.View.Bytes ?? 0;
        long whileBuilding = BytesPerEntry * (input.Graph?.Facts.Entries ?? 0);
        long whileMeasuring = plan.ParallelismOf(input) * input.PointBytes;
        return view + Math.Max(whileBuilding, whileMeasuring) + RuntimeBytes;
    }
}

/// <summary>What the simulations on one graph would cost.</summary>
/// <param name="ShortOf">The resources that do not suffice: "time", "memory" or both.</param>
internal sealed record SimulationCost(
    string Graph,
    double LongestSeconds,
    double TotalSeconds,
    long MemoryBytes,
    IReadOnlyList<string> ShortOf
);
