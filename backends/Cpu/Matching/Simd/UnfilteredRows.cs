using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Decides the view's edges in place with no filter, for up to 64 substreams. This is the faster way where a filter
/// would pass most edges. No branch depends on the length of a row, or on whether an edge wins.
/// </summary>
/// <param name="bits">One word of matching bits for each vertex.</param>
internal sealed unsafe class UnfilteredRows(MatchingGraph graph, ulong* bits, EligibleMasks masks, Arena memory)
{
    /// <summary>The edges whose outcomes are kept at once. They stay in the nearest cache.</summary>
    private const int PieceSize = 512;
    private const int EdgesPerWord = 64;
    private const int EdgesPerCacheLine = 16;

    // For each edge of a piece: its row of masks, its u, and the substreams that it won.
    private readonly NativeArray<uint> _maskRows = memory.Allocate<uint>(PieceSize);
    private readonly uint* _us = memory.Allocate<uint>(PieceSize).Start;
    private readonly NativeArray<ulong> _won = memory.Allocate<ulong>(PieceSize + EdgesPerWord);

    /// <summary>
    /// Lists the edges of a range that win. In place of its weight, each has one more than its highest substream.
    /// </summary>
    /// <param name="row">A row that starts at or before the range. The result is such a row for the next range.</param>
    public long Decide(long row, long firstEdge, long endEdge, Candidates winners)
    {
        winners.End = winners.Start;
        for (long first = firstEdge; first < endEdge; first += PieceSize)
        {
            int count = (int)Math.Min(PieceSize, endEdge - first);
            masks.FindRows(graph.Weights.Span(first, count), _maskRows.Span());
            row = FindUs(row, first, count);
            Offer(first, count);
            AppendWinners(first, count, winners);
        }

        return row;
    }

    /// <summary>Replaces each value with the largest up to its place. It works in whole vectors.</summary>
    private static void TakeRunningMaximum(uint* values, int count)
    {
        Vector256<uint> earlier = Vector256<uint>.Zero;
        for (uint* part = values; part < values + count; part += Vector256<uint>.Count)
        {
            // The three steps spread the maximum over two, four and eight lanes.
            Vector256<uint> lanes = Vector256.Load(part);
            lanes = Vector256.Max(lanes, Vector256.Shuffle(lanes, Vector256.Create(0u, 0, 2, 2, 4, 4, 6, 6)));
            lanes = Vector256.Max(lanes, Vector256.Shuffle(lanes, Vector256.Create(0u, 1, 1, 1, 4, 5, 5, 5)));
            lanes = Vector256.Max(lanes, Vector256.Shuffle(lanes, Vector256.Create(0u, 1, 2, 3, 3, 3, 3, 3)));
            Vector256.Max(lanes, earlier).Store(part);
            earlier = Vector256.Max(earlier, Vector256.Shuffle(lanes, Vector256.Create(7u)));
        }
    }

    /// <summary>Returns a bit for each of eight words, which is set if the word is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint ZerosAmongEight(ulong* words) =>
        Vector256.Equals(Vector256.Load(words), Vector256<ulong>.Zero).ExtractMostSignificantBits()
        | (Vector256.Equals(Vector256.Load(words + 4), Vector256<ulong>.Zero).ExtractMostSignificantBits() << 4);

    /// <summary>Gives each edge of a piece its u, and returns the last.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private long FindUs(long row, long first, int count)
    {
        uint* us = _us;
        long* offsets = graph.Offsets.Start;
        while (offsets[row + 1] <= first)
        {
            row++;
        }

        // Each row marks its first edge. An empty row's mark is overwritten by the next row.
        new Span<uint>(us, count).Fill((uint)row);
        for (; offsets[row + 1] < first + count; row++)
        {
            us[offsets[row + 1] - first] = (uint)row + 1;
        }

        TakeRunningMaximum(us, count);
        return row;
    }

    /// <summary>
    /// No later row has an edge to u, so the bits that u wins stay in a register. Only the last row's are stored, since
    /// the next piece may go on with that row.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Offer(long first, long count)
    {
        ulong* allBits = bits;
        ulong* eligible = masks.Start;
        uint* targets = graph.Targets.Start + first;
        uint* maskRows = _maskRows.Start;
        uint* us = _us;
        ulong* wonBy = _won.Start;
        long previousU = 0;
        ulong atU = 0;
        for (long edge = 0; edge < count; edge++)
        {
            long u = us[edge];
            ulong newRowMask = (ulong)((previousU - u) >> 63);
            atU = (atU & ~newRowMask) | allBits[u];
            previousU = u;

            nuint v = targets[edge];
            ulong atV = allBits[v];
            ulong freeAtV = eligible[maskRows[edge]] & ~atV;
            ulong won = freeAtV & ~atU;
            atU |= freeAtV;
            allBits[v] = atV | won;
            wonBy[edge] = won;
        }

        allBits[previousU] |= atU;
    }

    /// <summary>This also prefetches the next piece.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AppendWinners(long first, int count, Candidates winners)
    {
        _won.Span(count, EdgesPerWord).Clear();
        uint* targets = graph.Targets.Start + first;
        uint* weights = graph.Weights.Start + first;
        ulong* wonBy = _won.Start;
        uint* us = _us;
        uint* next = winners.End;
        for (nint start = 0; start < count; start += EdgesPerWord)
        {
            ulong losers = 0;
            for (int place = 0; place < EdgesPerWord; place += EdgesPerCacheLine)
            {
                nint edge = start + place;
                Cache.Prefetch(targets + PieceSize + edge);
                Cache.Prefetch(weights + PieceSize + edge);
                losers |= (ulong)(ZerosAmongEight(wonBy + edge) | (ZerosAmongEight(wonBy + edge + 8) << 8)) << place;
            }

            for (ulong left = ~losers; left != 0; left &= left - 1, next++)
            {
                nint edge = start + (nint)ulong.TrailingZeroCount(left);
                *next = us[edge];
                next[Candidates.ToV] = targets[edge];
                next[Candidates.ToWeight] = 64 - (uint)ulong.LeadingZeroCount(wonBy[edge]);
            }
        }

        winners.End = next;
    }
}
