using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Reads the view in place, row by row. A vector that starts in a row may reach a cache line past the last edge, where
/// both a view's file and an arena have room.
/// </summary>
internal sealed unsafe class RowSource<TLanes, TWords>(MatchingGraph graph, MatchingBits<TWords> bits, TLanes lanes)
    : IEdgeSource
    where TLanes : struct, ILanes
    where TWords : unmanaged
{
    /// <summary>How many edges ahead the stream is prefetched.</summary>
    private const int Ahead = 512;

    public long Collect(long row, long firstEdge, long endEdge, Candidates candidates)
    {
        (MatchingBits<TWords> localBits, TLanes localLanes) = (bits, lanes);
        long* offsets = graph.Offsets.Start;
        uint* targets = graph.Targets.Start;
        uint* weights = graph.Weights.Start;
        uint* next = candidates.Start;
        while (offsets[row + 1] <= firstEdge)
        {
            row++;
        }

        for (long edge = firstEdge; ; row++)
        {
            long rowEnd = Math.Min(offsets[row + 1], endEdge);

            // Most edges of a skewed graph lie in long rows with high bars. There, whole runs fail, and their v is not
            // read.
            uint u = (uint)row;
            uint bar = localBits.ExactBar(u);
            for (; rowEnd - edge > ILanes.Run; edge += ILanes.Run)
            {
                Cache.Prefetch(weights + edge + Ahead);
                Cache.Prefetch(weights + edge + Ahead + 16);
                if (localLanes.AnyAbove(weights + edge, bar))
                {
                    Cache.Prefetch(targets + edge + Ahead);
                    Cache.Prefetch(targets + edge + Ahead + 16);
                    for (long part = edge; part < edge + ILanes.Run; part += localLanes.Count)
                    {
                        next += localLanes.AppendRow(u, bar, targets + part, weights + part, ILanes.Run, next);
                    }
                }
            }

            // An empty row takes one step too, so that a row of up to one vector takes no branch of its own.
            Cache.Prefetch(targets + edge + Ahead);
            Cache.Prefetch(weights + edge + Ahead);
            do
            {
                next += localLanes.AppendRow(u, bar, targets + edge, weights + edge, (nint)(rowEnd - edge), next);
                edge += localLanes.Count;
            } while (edge < rowEnd);

            edge = rowEnd;
            if (edge == endEdge)
            {
                candidates.End = next;
                return row;
            }
        }
    }
}
