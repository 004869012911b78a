using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// A solver with a team of threads. Filling its arrays with their first values is part of the timed solve.
/// </summary>
internal abstract class TeamSolver(ParameterValues values, Arena memory) : ISolver
{
    public static IReadOnlyList<Parameter> Parameters => [CommonParameters.Threads, BandwidthProbe.Switch];

    public static IReadOnlyList<ColumnInfo> Columns =>
        [CommonCounters.BandwidthColumn, CommonCounters.EdgesPerByteColumn];

    protected ThreadTeam Team { get; } = memory.Own(new ThreadTeam(values.Whole(CommonParameters.Threads)));

    /// <summary>
    /// Wakes the team, which slept through the last answer's check. An OpenMP team is likewise awake between its
    /// trials.
    /// </summary>
    public void Reset() => Team.Run(_ => { });

    public abstract void Solve();

    public abstract IAnswer Answer();

    public SolveCounts Counts()
    {
        var counts = new SolveCounts();
        if (values.Flag(BandwidthProbe.Switch))
        {
            counts.Totals[CommonCounters.Bandwidth] = BandwidthProbe.BytesPerSecond(Team) / 1e9;
        }

        return counts;
    }

    public void Dispose() => memory.Dispose();
}
