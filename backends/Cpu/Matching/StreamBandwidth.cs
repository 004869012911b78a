using System.Diagnostics;
using Reproduce.Common;
using Reproduce.Problems;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Wraps a streaming solver, and sets the rate at which it gets through its stream against the rate at which the same
/// number of threads read memory. It compares the fastest solve with the fastest pass of the probe.
/// </summary>
internal sealed class StreamBandwidth(ISolver solver, long streamBytes, int threads) : ISolver
{
    private static readonly ColumnInfo Share = ColumnInfo.Number("bandwidth_share", "Share of the read bandwidth") with
    {
        IsMeasuredEachRound = true,
    };

    private double _fastestSeconds = double.PositiveInfinity;

    public static IReadOnlyList<ColumnInfo> Columns =>
        [CommonCounters.BandwidthColumn, CommonCounters.EdgesPerByteColumn, Share];

    public void Reset() => solver.Reset();

    public void Solve()
    {
        long start = Stopwatch.GetTimestamp();
        solver.Solve();
        _fastestSeconds = Math.Min(_fastestSeconds, Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    public IAnswer Answer() => solver.Answer();

    public SolveCounts Counts()
    {
        using var team = new ThreadTeam(threads);
        double bytesPerSecond = BandwidthProbe.BytesPerSecond(team);
        SolveCounts counts = solver.Counts();
        counts.Totals[CommonCounters.Bandwidth] = bytesPerSecond / 1e9;
        counts.Totals[Share.Name] = streamBytes / _fastestSeconds / bytesPerSecond;
        return counts;
    }

    public void Dispose() => solver.Dispose();
}
