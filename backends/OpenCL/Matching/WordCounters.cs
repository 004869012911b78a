using System.Runtime.InteropServices;
using Reproduce.Common;
using Reproduce.Problems;

namespace Reproduce.OpenCL.Matching;

/// <summary>
/// The struct Word of substream.cl. Work is counted in visits to an edge: by the whole device, by one work-group, or by
/// one work-item. The struct ends with state that only the kernels read.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = 40)]
internal readonly record struct WordCounters(long ParallelVisits, long GroupVisits, long SerialVisits, long Rounds)
{
    private static readonly ColumnInfo RoundsColumn = ColumnInfo.Count(
        "reservation_rounds",
        "Rounds of reservations",
        higherIsBetter: false
    );
    private static readonly ColumnInfo GroupShare = ColumnInfo.Share(
        "group_share",
        "Share of the work in one work-group",
        higherIsBetter: false
    );
    private static readonly ColumnInfo SerialShare = ColumnInfo.Share(
        "serial_share",
        "Serial share of the work",
        higherIsBetter: false
    );

    public static IReadOnlyList<ColumnInfo> Columns => [RoundsColumn, GroupShare, SerialShare];

    /// <param name="mergedEdges">The edges that the host merged, which is serial work too.</param>
    public static SolveCounts Total(WordCounters[] words, long mergedEdges)
    {
        double serial = words.Sum(word => word.SerialVisits) + mergedEdges;
        double inOneGroup = words.Sum(word => word.GroupVisits);
        double all = Math.Max(1, serial + inOneGroup + words.Sum(word => word.ParallelVisits));
        return new()
        {
            Totals = new()
            {
                [RoundsColumn.Name] = words.Sum(word => word.Rounds),
                [GroupShare.Name] = inOneGroup / all,
                [SerialShare.Name] = serial / all,
            },
        };
    }
}
