using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>Reads the blocked stream, epoch by epoch. It reads the v only of the edges that pass.</summary>
internal sealed unsafe class EpochSource<TLanes, TWords>(BlockedStream stream, MatchingBits<TWords> bits, TLanes lanes)
    : IEdgeSource
    where TLanes : struct, ILanes
    where TWords : unmanaged
{
    /// <summary>How many edges ahead the stream is prefetched.</summary>
    private const int Ahead = 512;

    public long Collect(long row, long firstEdge, long endEdge, Candidates candidates)
    {
        MatchingGraph graph = stream.Graph;
        uint* next = candidates.Start;
        long firstRow = row / stream.K * stream.K;
        for (long edge = firstEdge; ; firstRow += stream.K)
        {
            long endRow = Math.Min(firstRow + stream.K, graph.Vertices);
            if (graph.Offsets[firstRow] == edge)
            {
                UpdateBars((uint)firstRow, endRow);
            }

            long end = Math.Clamp(graph.Offsets[endRow], edge, endEdge);
            next = CollectFromEpoch((uint)firstRow, edge, end, next);
            edge = end;
            if (edge == endEdge)
            {
                candidates.End = next;
                return firstRow;
            }
        }
    }

    /// <summary>
    /// If this races with the thread that decides, a bar may fall back, which only passes more edges.
    /// </summary>
    private void UpdateBars(uint firstRow, long endRow)
    {
        MatchingBits<TWords> localBits = bits;
        for (uint u = firstRow; u < endRow; u++)
        {
            localBits.Bars[u] = localBits.ExactBar(u);
        }
    }

    private uint* CollectFromEpoch(uint firstRow, long first, long end, uint* next)
    {
        uint* rowBars = bits.Bars + firstRow;
        ushort* rows = stream.Rows.Start + first;
        uint* targets = stream.Targets.Start + first;
        uint* weights = stream.Weights.Start + first;
        for (long left = end - first; left > 0; left -= WeightFilter.Width)
        {
            // The weights or the targets of 64 edges fill four cache lines, and their rows fill two.
            for (int line = 0; line < 4; line++)
            {
                Cache.Prefetch(weights + Ahead + (16 * line));
                Cache.Prefetch(targets + Ahead + (16 * line));
                Cache.Prefetch(rows + Ahead + (16 * line));
            }

            ulong passed =
                left < WeightFilter.Width
                    ? WeightFilter.Plain(rows, weights, rowBars, (int)left)
                    : lanes.FilterByRow(rows, weights, rowBars);
            for (; passed != 0; passed &= passed - 1, next++)
            {
                nint edge = (nint)ulong.TrailingZeroCount(passed);
                *next = firstRow + rows[edge];
                next[Candidates.ToV] = targets[edge];
                next[Candidates.ToWeight] = weights[edge];
            }

            rows += WeightFilter.Width;
            targets += WeightFilter.Width;
            weights += WeightFilter.Width;
        }

        return next;
    }
}
