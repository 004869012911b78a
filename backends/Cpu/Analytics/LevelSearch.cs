using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Direction-optimising breadth-first search (Beamer, Asanović and Patterson, 2012). A frontier with few arcs takes a
/// top-down step, which follows its out-arcs, on one thread if it is small. A frontier with many arcs takes bottom-up
/// steps: each unmarked vertex looks for an in-neighbour in the frontier's bitmap, and stops at the first. A second
/// bitmap keeps the vertices that are marked or have no in-arc out of that scan.
/// </summary>
/// <remarks>The marks, the queue and the bitmaps have a place for every vertex, and a vertex enters the queue
/// once.</remarks>
internal sealed unsafe class LevelSearch(Digraph graph, ThreadTeam team, Arena memory)
{
    public const uint Unmarked = uint.MaxValue;

    /// <summary>
    /// The paper's α. The search turns bottom-up when the frontier has over 1/α of the unexplored arcs.
    /// </summary>
    private const int Alpha = 15;

    /// <summary>The paper's β. The search turns top-down when the frontier shrinks to 1/β of the vertices.</summary>
    private const int Beta = 18;

    /// <summary>How far ahead in the queue adjacency lists are prefetched.</summary>
    private const int Ahead = 8;

    /// <summary>A frontier with fewer arcs costs less to expand than sharing its marks among the cores does.</summary>
    private const int MinParallelArcs = 1 << 13;

    /// <summary>A serial step copies lists of up to this length together, and visits them in one loop.</summary>
    private const int ShortList = 32;
    private const int GatheredArcs = 512;

    private readonly Adjacency _out = graph.Out;
    private readonly Adjacency _in = graph.In;
    private readonly NativeArray<int> _queue = memory.Allocate<int>(graph.Count + (long)(2 * Ahead));

    /// <summary>The bitmap of the vertices that a bottom-up step may still find.</summary>
    private readonly NativeArray<ulong> _candidates = NewBitmap(graph.Count, memory);
    private readonly NativeArray<int> _gathered = memory.Allocate<int>(GatheredArcs + ShortList);
    private NativeArray<ulong> _frontier = NewBitmap(graph.Count, memory);
    private NativeArray<ulong> _nextFrontier = NewBitmap(graph.Count, memory);
    private NativeArray<uint> _marks;
    private long _unexploredArcs;

    /// <summary>The number of arcs that leave the newest level.</summary>
    private long _frontierArcs;
    private int _tail;

    /// <summary>The number of vertices in the frontier's bitmap.</summary>
    private int _frontierSize;

    /// <summary>Clears the marks, which the following calls of <see cref="Run"/> then fill.</summary>
    public void Begin(NativeArray<uint> marks)
    {
        _marks = marks;
        _unexploredArcs = graph.Edges;
        team.ForEach((int)marks.Length, 1 << 16, (first, end) => marks.Span(first, end - first).Fill(Unmarked));
    }

    /// <summary>Marks every vertex that the source reaches through unmarked vertices.</summary>
    /// <param name="mark">The source's mark.</param>
    /// <param name="step">How much each level's mark exceeds that of the level before.</param>
    public void Run(int source, uint mark, uint step)
    {
        _marks[source] = mark;
        _queue[0] = source;
        _tail = 1;
        _frontierArcs = _out.Degree(source);
        int head = 0;
        while (head < _tail)
        {
            int end = _tail;
            long arcs = _frontierArcs;
            _unexploredArcs -= arcs;
            _frontierArcs = 0;

            // A bottom-up step scans all vertices, so the frontier must also be large compared with their number.
            if (arcs > _unexploredArcs / Alpha && arcs > _out.Count / 4)
            {
                mark = SearchBottomUp(head, mark, step);
                head = 0;
                continue;
            }

            mark += step;
            if (arcs < MinParallelArcs || team.Size == 1)
            {
                TopDownStep(head, end, mark);
            }
            else
            {
                int blockSize = (int)Math.Max(1, 2048L * (end - head) / arcs);
                ParallelTopDownStep(head, end, mark, blockSize);
            }

            head = end;
        }
    }

    private static NativeArray<ulong> NewBitmap(int bits, Arena memory) => memory.Allocate<ulong>((bits + 63) / 64);

    /// <summary>
    /// Expands a level on one thread. Neither the length of a short list nor the mark of a neighbour decides a branch,
    /// because in a mesh or a road network both are close to random.
    /// </summary>
    private void TopDownStep(int head, int end, uint mark)
    {
        long* offsets = _out.Offsets.Start;
        int* neighbours = _out.Neighbours.Start;
        int* gathered = _gathered.Start;
        int* next = gathered;
        for (int* vertex = _queue.Start + head, last = _queue.Start + end; vertex < last; vertex++)
        {
            int* list = neighbours + offsets[*vertex];
            long length = offsets[*vertex + 1] - offsets[*vertex];
            if (length > ShortList)
            {
                Visit(list, list + length, mark);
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
                Visit(gathered, next, mark);
                next = gathered;
            }
        }

        Visit(gathered, next, mark);
        _frontierArcs = CountAndPrefetchArcs(end);
    }

    /// <summary>
    /// Marks and queues those of some vertices that are unmarked. Only <see cref="Unmarked"/> has its top bit set.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Visit(int* first, int* end, uint mark)
    {
        int* queue = _queue.Start;
        uint* marks = _marks.Start;
        nint tail = _tail;
        for (uint* vertex = (uint*)first; vertex < end; vertex++)
        {
            nuint v = *vertex;
            uint old = marks[v];
            nint unmarkedMask = (nint)(int)old >> 31;
            marks[v] = old ^ (~mark & (uint)unmarkedMask);
            queue[tail] = (int)v;
            tail -= unmarkedMask;
        }

        _tail = (int)tail;
    }

    /// <summary>Returns the number of arcs that leave the queue's vertices from a place on.</summary>
    private long CountAndPrefetchArcs(int first)
    {
        Adjacency arcs = _out;
        long count = 0;
        foreach (int v in _queue.Span(first, _tail - first))
        {
            Cache.Prefetch(arcs.Neighbours.Start + arcs.Offsets.Start[v]);
            count += arcs.Degree(v);
        }

        return count;
    }

    /// <summary>This is a method of its own so that a serial step does not allocate the closure.</summary>
    private void ParallelTopDownStep(int head, int end, uint mark, int blockSize) =>
        team.ForEach(end - head, blockSize, (first, last) => ExpandAtomically(head + first, head + last, mark));

    /// <summary>New vertices join the queue in batches, so that threads seldom contend for its tail.</summary>
    private void ExpandAtomically(int first, int end, uint mark)
    {
        Span<int> found = stackalloc int[1024];
        int count = 0;
        Adjacency arcs = _out;
        int* queue = _queue.Start;
        uint* marks = _marks.Start;
        for (int i = first; i < end; i++)
        {
            Cache.Prefetch(arcs.Neighbours.Start + arcs.Offsets.Start[queue[i + Ahead]]);
            foreach (int v in arcs[queue[i]])
            {
                if (marks[v] == Unmarked && Interlocked.CompareExchange(ref marks[v], mark, Unmarked) == Unmarked)
                {
                    found[count++] = v;
                    if (count == found.Length)
                    {
                        Enqueue(found);
                        count = 0;
                    }
                }
            }
        }

        Enqueue(found[..count]);
    }

    private void Enqueue(ReadOnlySpan<int> vertices)
    {
        long degrees = 0;
        foreach (int v in vertices)
        {
            degrees += _out.Degree(v);
        }

        int start = Interlocked.Add(ref _tail, vertices.Length) - vertices.Length;
        vertices.CopyTo(_queue.Span(start, vertices.Length));
        Interlocked.Add(ref _frontierArcs, degrees);
    }

    /// <summary>
    /// Takes bottom-up steps while the frontier grows or is large. It leaves the last level at the start of the queue,
    /// and returns that level's mark.
    /// </summary>
    private uint SearchBottomUp(int head, uint mark, uint step)
    {
        int words = (int)_frontier.Length;
        QueueToBitmap(head);
        team.ForEach(words, 256, FindCandidates);
        int previousSize;
        do
        {
            previousSize = _frontierSize;
            _frontierSize = 0;
            mark += step;
            team.ForEach(words, 64, (first, end) => Interlocked.Add(ref _frontierSize, BottomUpStep(first, end, mark)));
            (_frontier, _nextFrontier) = (_nextFrontier, _frontier);
        } while (_frontierSize >= previousSize || _frontierSize > _out.Count / Beta);

        BitmapToQueue();
        return mark;
    }

    private void QueueToBitmap(int head)
    {
        _frontier.Fill(0);
        _frontierSize = _tail - head;
        foreach (int v in _queue.Span(head, _frontierSize))
        {
            _frontier[v >> 6] |= 1UL << v;
        }
    }

    private void BitmapToQueue()
    {
        int words = (int)_frontier.Length;
        _tail = 0;
        for (int word = 0; word < words; word++)
        {
            for (ulong bits = _frontier[word]; bits != 0; bits &= bits - 1)
            {
                int v = (word << 6) + (int)ulong.TrailingZeroCount(bits);
                _queue[_tail++] = v;
                _frontierArcs += _out.Degree(v);
            }
        }
    }

    /// <summary>Fills a range of the words of <see cref="_candidates"/>.</summary>
    private void FindCandidates(int first, int end)
    {
        for (int word = first; word < end; word++)
        {
            ulong unmarked = 0;
            ulong withoutArcs = 0;
            int count = Math.Min(64, _in.Count - (word << 6));
            uint* marks = _marks.Start + (word << 6);
            long* offsets = _in.Offsets.Start + (word << 6);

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
    private int BottomUpStep(int first, int end, uint mark)
    {
        Adjacency arcs = _in;
        int count = 0;
        ulong* frontier = _frontier.Start;
        ulong* candidates = _candidates.Start;
        for (int word = first; word < end; word++)
        {
            // Each list is a cache miss of its own, so the next word's lists are fetched while this word is scanned.
            ulong coming = word + 1 < end ? candidates[word + 1] : 0;
            for (; coming != 0; coming &= coming - 1)
            {
                int v = ((word + 1) << 6) + (int)ulong.TrailingZeroCount(coming);
                Cache.Prefetch(arcs.Neighbours.Start + arcs.Offsets.Start[v]);
            }

            ulong found = 0;
            for (ulong bits = candidates[word]; bits != 0; bits &= bits - 1)
            {
                int v = (word << 6) + (int)ulong.TrailingZeroCount(bits);
                foreach (int u in arcs[v])
                {
                    if ((frontier[u >> 6] & (1UL << u)) != 0)
                    {
                        _marks.Start[v] = mark;
                        found |= 1UL << v;
                        break;
                    }
                }
            }

            _nextFrontier.Start[word] = found;
            candidates[word] &= ~found;
            count += (int)ulong.PopCount(found);
        }

        return count;
    }
}
