using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// The bottom-up steps of a <see cref="LevelSearch"/>. Each unmarked vertex looks for an in-neighbour in the frontier's
/// bitmap. A second bitmap keeps the vertices that are marked or have no in-arc out of that scan. Every bitmap has a
/// place for each vertex.
/// </summary>
/// <param name="arcs">The in-arcs.</param>
internal sealed unsafe class BottomUpSteps(Adjacency arcs, ThreadTeam team, Arena memory)
{
    /// <summary>So many of a vertex's arcs are tested without a branch. They settle most vertices.</summary>
    private const int ProbedArcs = 4;

    /// <summary>The bitmap of the vertices that a step may still find.</summary>
    private readonly NativeArray<ulong> _candidates = NewBitmap(arcs.Count, memory);
    private NativeArray<ulong> _frontier = NewBitmap(arcs.Count, memory);
    private NativeArray<ulong> _nextFrontier = NewBitmap(arcs.Count, memory);
    private uint* _marks;

    private int Words => (int)_frontier.Length;

    public void Begin(ReadOnlySpan<int> frontier, uint* marks)
    {
        _marks = marks;
        _frontier.Fill(0);
        foreach (int v in frontier)
        {
            _frontier[v >> 6] |= 1UL << v;
        }

        team.ForEach(Words, 256, FindCandidates);
    }

    /// <summary>Marks the next level, which becomes the frontier, and returns its size.</summary>
    public int Step(uint mark)
    {
        int size = 0;
        team.ForEach(Words, 64, (first, end) => Interlocked.Add(ref size, Scan(first, end, mark)));
        (_frontier, _nextFrontier) = (_nextFrontier, _frontier);
        return size;
    }

    /// <summary>Writes the frontier's vertices to the start of a queue.</summary>
    public void ListFrontier(NativeArray<int> queue)
    {
        int count = 0;
        for (int word = 0; word < Words; word++)
        {
            for (ulong bits = _frontier[word]; bits != 0; bits &= bits - 1)
            {
                queue[count++] = (word << 6) + (int)ulong.TrailingZeroCount(bits);
            }
        }
    }

    private static NativeArray<ulong> NewBitmap(int bits, Arena memory) => memory.Allocate<ulong>((bits + 63) / 64);

    /// <summary>Returns a word whose lowest bit is the vertex's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ShiftedTo(ulong* bitmap, uint vertex) => bitmap[vertex >> 6] >> (int)vertex;

    /// <summary>Fills a range of the words of <see cref="_candidates"/>.</summary>
    private void FindCandidates(int first, int end)
    {
        for (int word = first; word < end; word++)
        {
            ulong unmarked = 0;
            ulong withoutArcs = 0;
            int count = Math.Min(64, arcs.Count - (word << 6));
            uint* marks = _marks + (word << 6);
            long* offsets = arcs.Offsets.Start + (word << 6);

            // The last vector may reach into the spare cache line, where the arena's zeros count as marks.
            for (int bit = 0; bit < count; bit += 4)
            {
                unmarked |= (ulong)Vector128.Load(marks + bit).ExtractMostSignificantBits() << bit;
                Vector256<long> isEmpty = Vector256.Equals(
                    Vector256.Load(offsets + bit),
                    Vector256.Load(offsets + bit + 1)
                );
                withoutArcs |= (ulong)isEmpty.ExtractMostSignificantBits() << bit;
            }

            _candidates[word] = unmarked & ~withoutArcs;
        }
    }

    /// <summary>
    /// Marks the candidates in a range of words that have an in-neighbour in the frontier, and returns their number.
    /// </summary>
    private int Scan(int first, int end, uint mark)
    {
        int count = 0;
        int* neighbours = arcs.Neighbours.Start;
        ulong* candidates = _candidates.Start;
        for (int word = first; word < end; word++)
        {
            // Each list is a cache miss of its own, so the next word's lists are fetched while this word is scanned.
            long* offsets = arcs.Offsets.Start + (word << 6);
            ulong coming = word + 1 < end ? candidates[word + 1] : 0;
            for (; coming != 0; coming &= coming - 1)
            {
                Cache.Prefetch(neighbours + offsets[64 + ulong.TrailingZeroCount(coming)]);
            }

            ulong found = ProbeFirstArcs(offsets, candidates[word], out ulong withMoreArcs);
            found |= SearchFurtherArcs(offsets, withMoreArcs & ~found);
            uint* marks = _marks + (word << 6);
            for (ulong bits = found; bits != 0; bits &= bits - 1)
            {
                marks[ulong.TrailingZeroCount(bits)] = mark;
            }

            _nextFrontier.Start[word] = found;
            candidates[word] &= ~found;
            count += (int)ulong.PopCount(found);
        }

        return count;
    }

    /// <summary>Returns those of a word's vertices that have the frontier among their first arcs.</summary>
    /// <param name="offsets">The offset of the word's first vertex.</param>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong ProbeFirstArcs(long* offsets, ulong vertices, out ulong withMoreArcs)
    {
        uint* neighbours = (uint*)arcs.Neighbours.Start;
        ulong* frontier = _frontier.Start;
        ulong found = 0;
        ulong longer = 0;
        for (; vertices != 0; vertices &= vertices - 1)
        {
            // A shorter list has some of its arcs tested twice.
            nint bit = (nint)ulong.TrailingZeroCount(vertices);
            uint* list = neighbours + offsets[bit];
            long furtherArcs = offsets[bit + 1] - offsets[bit] - ProbedArcs;
            long last = ProbedArcs - 1 + (furtherArcs & (furtherArcs >> 63));
            ulong hit =
                ShiftedTo(frontier, list[0])
                | ShiftedTo(frontier, list[last >> 1])
                | ShiftedTo(frontier, list[(last + 1) >> 1])
                | ShiftedTo(frontier, list[last]);
            found |= (hit & 1) << (int)bit;
            longer |= (ulong)-furtherArcs >> 63 << (int)bit;
        }

        withMoreArcs = longer;
        return found;
    }

    /// <summary>Returns those of a word's vertices that have the frontier among their other arcs.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private ulong SearchFurtherArcs(long* offsets, ulong vertices)
    {
        uint* neighbours = (uint*)arcs.Neighbours.Start;
        ulong* frontier = _frontier.Start;
        ulong found = 0;
        for (; vertices != 0; vertices &= vertices - 1)
        {
            int bit = (int)ulong.TrailingZeroCount(vertices);
            uint* end = neighbours + offsets[bit + 1];
            for (uint* tail = neighbours + offsets[bit] + ProbedArcs; tail < end; tail++)
            {
                if ((ShiftedTo(frontier, *tail) & 1) != 0)
                {
                    found |= 1UL << bit;
                    break;
                }
            }
        }

        return found;
    }
}
