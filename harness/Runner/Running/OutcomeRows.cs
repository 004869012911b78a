using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Runner.Measuring;
using Reproduce.Runner.Workers;

namespace Reproduce.Runner.Running;

/// <summary>Turns the outcome of a round into the point's rows of points.csv, samples.csv and series.csv.</summary>
/// <param name="machine">The class of the machine on which the worker ran.</param>
internal sealed class OutcomeRows(PointJob job, PointOutcome outcome, MachineClass machine)
{
    private string TimeSource => outcome.IsEmulated ? Sources.Simulated : job.Point.Measurer.TimeSource;

    /// <summary>A user's kernel on a card counts no cycles.</summary>
    private long? Cycles =>
        outcome.DeviceRun?.Cycles is 0 && !job.Point.Backend.Info.Simulated ? null : outcome.DeviceRun?.Cycles;

    private string Message =>
        outcome.IsSingleRound
            ? $"timed in one round, because its solver is no {nameof(IRestorableSolver)}"
            : outcome.Message;

    private string PowerSource =>
        outcome.Power switch
        {
            null or { Watts: null } => Sources.Unavailable,
            { IsMeasured: true } => Sources.Measured,
            _ => Sources.Modelled,
        };

    /// <summary>Builds the rows. If the outcome is ok, its round follows the earlier ones.</summary>
    /// <param name="earlier">The point's earlier rounds, or null if it has none.</param>
    public StoredPoint After(StoredPoint? earlier)
    {
        earlier = outcome.IsOk ? earlier : null;
        List<Row> samples = [.. earlier?.Samples ?? []];
        int round = (earlier?.Rounds.Count() ?? 0) + 1;
        foreach (Repetition repetition in outcome.Repetitions)
        {
            samples.Add(SampleRow(samples.Count + 1, round, repetition));
        }

        return earlier is null
            ? new(PointRow(samples.Count), samples) { Series = [.. SeriesRows()] }
            : earlier with
            {
                Point = Continue(earlier.Point, samples.Count),
                Samples = samples,
            };
    }

    /// <summary>
    /// A later round changes only the cells that cover all rounds. The answer's cells, the counters with their series,
    /// and the power stay those of the first round.
    /// </summary>
    private Row Continue(Row earlier, int runs)
    {
        double?[] peaks = [earlier.Number(Columns.PeakMemory), outcome.PeakBytes];
        double wallSeconds = (earlier.Number(Columns.WallTime) ?? 0) + (outcome.WallSeconds ?? 0);
        return earlier
            .Copy()
            .Set(Columns.Runs, runs)
            .Set(Columns.PeakMemory, peaks.Max())
            .Set(Columns.ToolVersions, ToolVersions.Union(earlier[Columns.ToolVersions], outcome.ToolVersions))
            .Set(Columns.WallTime, Math.Round(wallSeconds, 3))
            .Set(Columns.Message, Message);
    }

    private Row SampleRow(int number, int round, Repetition repetition)
    {
        double? deviceSeconds = outcome.HasSimulatedTimes ? repetition.Seconds : outcome.DeviceRun?.Seconds;
        double hostSeconds = outcome.HasSimulatedTimes ? 0 : repetition.Seconds;
        return new Row()
            .Set(Columns.PointId, job.Id)
            .Set(Columns.Repetition, number)
            .Set(Columns.Time, hostSeconds + (deviceSeconds ?? 0))
            .Set(Columns.TimeSource, TimeSource)
            .Set(Columns.DeviceTime, deviceSeconds)
            .Set(Columns.HostTime, hostSeconds)
            .Set(Columns.Round, round)
            .Set(Columns.Solves, repetition.Solves)
            .Set(Columns.PrepareTime, outcome.PrepareSeconds)
            .Set(Columns.ReferenceTime, outcome.ReferenceSeconds)
            .SetAll(AsCells(outcome.Counts.Totals.Where(counter => IsMeasuredEachRound(counter.Key))))
            .SetAll(AsCells(outcome.HasSimulatedTimes ? null : outcome.Reported));
    }

    private bool IsMeasuredEachRound(string counter) =>
        job.Point.Backend.Info.Columns.Any(column => column.Name == counter && column.IsMeasuredEachRound);

    private Row PointRow(int runs)
    {
        GraphRecord graph = job.Input.Record;
        DeviceRun? deviceRun = outcome.DeviceRun;
        string? hostIfRan = outcome.IsOk ? machine.Cpu : null;
        Row row = new Row()
            .Set(Columns.PointId, job.Id)
            .Set(Columns.Problem, graph.Problem)
            .Set(Columns.Backend, job.Point.Backend.Info.Name)
            .Set(Columns.Graph, graph.Name)
            .Set(Columns.Vertices, graph.Vertices)
            .Set(Columns.Edges, graph.Edges)
            .SetAll(job.Point.Values.ByName)
            .SetAll(job.Point.GivenCells)
            .Set(Columns.Status, outcome.Status)
            .Set(Columns.Runs, runs)
            .Set(Columns.TimeSource, TimeSource)
            .Set(Columns.PrepareTime, outcome.PrepareSeconds)
            .Set(Columns.DeviceTime, deviceRun?.Seconds)
            .Set(Columns.Device, outcome.Device ?? hostIfRan)
            .Set(Columns.Cores, machine.Cores)
            .Set(Columns.Objective, outcome.Objective)
            .Set(Columns.WeightScale, graph.WeightScale)
            .Set(Columns.WeightError, job.Rounding?.LargestError)
            .Set(Columns.Cycles, Cycles)
            .SetAll(AsCells(deviceRun?.Counters))
            .SetAll(deviceRun?.Cells ?? new Dictionary<string, string>())
            .SetAll(AsCells(outcome.Counts.Totals))
            .SetAll(AsCells(outcome.Reported))
            .SetAll(outcome.Cells)
            .Set(Columns.Power, outcome.Power?.Watts)
            .Set(Columns.PowerMethod, outcome.Power?.Method)
            .Set(Columns.BusyCores, outcome.BusyCores)
            .Set(Columns.PowerSource, PowerSource)
            .Set(Columns.PeakMemory, outcome.PeakBytes)
            .Set(Columns.PinnedCores, outcome.PinnedCores)
            .Set(Columns.Message, Message)
            .Set(Columns.ToolVersions, outcome.ToolVersions)
            .Set(Columns.WallTime, outcome.WallSeconds);
        if (outcome.IsSingleRound)
        {
            row.Set(Columns.SingleRound, "true");
        }

        if (outcome.IsOptimal)
        {
            row.Set(Columns.Optimum, outcome.Objective).Set(Columns.OptimumKind, OptimumKinds.Exact);
        }

        return row;
    }

    private IEnumerable<Row> SeriesRows()
    {
        foreach ((string counter, IReadOnlyList<long> values) in outcome.Counts.Series)
        {
            foreach ((int index, long value) in values.Index())
            {
                yield return new Row()
                    .Set(Columns.PointId, job.Id)
                    .Set(Columns.Counter, counter)
                    .Set(Columns.Step, index + 1)
                    .Set(Columns.Value, value);
            }
        }
    }

    private static IEnumerable<KeyValuePair<string, string>> AsCells<T>(
        IEnumerable<KeyValuePair<string, T>>? counters
    ) => (counters ?? []).Select(counter => KeyValuePair.Create(counter.Key, $"{counter.Value}"));
}
