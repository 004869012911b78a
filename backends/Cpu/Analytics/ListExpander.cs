using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// One thread's top-down step of a <see cref="LevelSearch"/>. Neither the length of a short list nor the mark of a
/// neighbour decides a branch, because in a mesh or a road network both are close to random. A race with another thread
/// is harmless, because both store the same mark.
/// </summary>
/// <param name="mostArcs">The most arcs of a step that writes to <see cref="OwnOutput"/>.</param>
internal sealed unsafe class ListExpander(Adjacency arcs, int mostArcs, Arena memory)
{
    /// <summary>Lists of up to this length are copied together, and visited in one loop.</summary>
    private const int ShortList = 32;
    private const int GatheredArcs = 512;

    private readonly int* _gathered = memory.Allocate<int>(GatheredArcs + ShortList).Start;

    public NativeArray<int> OwnOutput { get; } = memory.Allocate<int>(mostArcs + 1);

    /// <summary>The number of vertices that the last step found.</summary>
    public int Count { get; private set; }

    /// <summary>The number of arcs that leave those vertices.</summary>
    public long Arcs { get; private set; }

    /// <summary>Marks the unmarked neighbours of some vertices, and lists them.</summary>
    /// <param name="output">It needs one place more than there are such neighbours.</param>
    public void Expand(NativeArray<int> vertices, uint* marks, uint mark, int* output)
    {
        long* offsets = arcs.Offsets.Start;
        int* neighbours = arcs.Neighbours.Start;
        int* gathered = _gathered;
        int* next = gathered;
        int* found = output;
        foreach (int vertex in vertices.Span())
        {
            int* list = neighbours + offsets[vertex];
            long length = offsets[vertex + 1] - offsets[vertex];
            if (length > ShortList)
            {
                found = Visit(list, list + length, marks, mark, found);
                continue;
            }

            // A copy may read on into the next list, or into the spare cache line after the last.
            long copied = 0;
            do
            {
                Vector256.Load(list + copied).Store(next + copied);
                copied += Vector256<int>.Count;
            } while (copied < length);

            next += length;
            if (next >= gathered + GatheredArcs)
            {
                found = Visit(gathered, next, marks, mark, found);
                next = gathered;
            }
        }

        found = Visit(gathered, next, marks, mark, found);
        Count = (int)(found - output);
        Arcs = CountAndPrefetchArcs(new(output, Count));
    }

    /// <summary>Returns the new end of the output. Of all marks, only that of no mark has its top bit set.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int* Visit(int* first, int* end, uint* marks, uint mark, int* found)
    {
        for (uint* vertex = (uint*)first; vertex < end; vertex++)
        {
            nuint v = *vertex;
            uint old = marks[v];
            nint unmarkedMask = (nint)(int)old >> 31;
            marks[v] = old ^ (~mark & (uint)unmarkedMask);
            *found = (int)v;
            found -= unmarkedMask;
        }

        return found;
    }

    private long CountAndPrefetchArcs(ReadOnlySpan<int> vertices)
    {
        Adjacency lists = arcs;
        long count = 0;
        foreach (int v in vertices)
        {
            Cache.Prefetch(lists.Neighbours.Start + lists.Offsets.Start[v]);
            count += lists.Degree(v);
        }

        return count;
    }
}
