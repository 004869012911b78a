using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Direction-optimising breadth-first search (Beamer, Asanović and Patterson, 2012). A frontier with few arcs takes a
/// top-down step, which follows its out-arcs, on one thread if it is small. A frontier with many arcs takes
/// <see cref="BottomUpSteps"/>.
/// </summary>
/// <remarks>
/// The marks have a place for every vertex. So has the queue, besides room for one split step's level.
/// </remarks>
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
    private const int MinParallelArcs = 768;

    /// <summary>
    /// A frontier with more arcs is shared out in small blocks, and its vertices are claimed atomically.
    /// </summary>
    private const int MostSplitArcs = 1 << 16;

    private readonly Adjacency _out = graph.Out;
    private readonly NativeArray<int> _queue = memory.Allocate<int>((long)graph.Count + MostSplitArcs + (2 * Ahead));
    private readonly BottomUpSteps _bottomUp = new(graph.In, team, memory);
    private readonly ListExpander[] _expanders =
    [
        .. Enumerable.Range(0, team.Size).Select(_ => new ListExpander(graph.Out, MostSplitArcs, memory)),
    ];
    private NativeArray<uint> _marks;
    private long _unexploredArcs;

    /// <summary>The number of arcs that leave the newest level.</summary>
    private long _frontierArcs;
    private int _tail;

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
            else if (arcs <= MostSplitArcs)
            {
                SplitTopDownStep(head, end, mark);
                end = 0;
            }
            else
            {
                int blockSize = (int)Math.Max(1, 2048L * (end - head) / arcs);
                ParallelTopDownStep(head, end, mark, blockSize);
            }

            head = end;
        }
    }

    private void TopDownStep(int head, int end, uint mark)
    {
        ListExpander expander = _expanders[0];
        expander.Expand(_queue.Slice(head, end - head), _marks.Start, mark, _queue.Start + end);
        _tail += expander.Count;
        _frontierArcs = expander.Arcs;
    }

    /// <summary>
    /// Gives each thread one part of a level, and joins the results in the same order, so that a thread keeps its
    /// region of a mesh from level to level. Two threads may both find a vertex, which only repeats a little work. The
    /// new level takes the place of the whole queue.
    /// </summary>
    private void SplitTopDownStep(int head, int end, uint mark)
    {
        int partSize = (end - head + team.Size - 1) / team.Size;
        int parts = (end - head + partSize - 1) / partSize;
        team.ForEach(end - head, partSize, (_, first, last) =>
        {
            ListExpander expander = _expanders[first / partSize];
            expander.Expand(_queue.Slice(head + first, last - first), _marks.Start, mark, expander.OwnOutput.Start);
        });
        _tail = 0;
        foreach (ListExpander expander in _expanders.AsSpan(0, parts))
        {
            expander.OwnOutput.Span(0, expander.Count).CopyTo(_queue.Span(_tail, expander.Count));
            _tail += expander.Count;
            _frontierArcs += expander.Arcs;
        }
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
        int start = Interlocked.Add(ref _tail, vertices.Length) - vertices.Length;
        vertices.CopyTo(_queue.Span(start, vertices.Length));
        Interlocked.Add(ref _frontierArcs, ArcsLeaving(vertices));
    }

    private long ArcsLeaving(ReadOnlySpan<int> vertices)
    {
        long count = 0;
        foreach (int v in vertices)
        {
            count += _out.Degree(v);
        }

        return count;
    }

    /// <summary>
    /// Takes bottom-up steps while the frontier grows or is large. It leaves the last level at the start of the queue,
    /// and returns that level's mark.
    /// </summary>
    private uint SearchBottomUp(int head, uint mark, uint step)
    {
        int size = _tail - head;
        _bottomUp.Begin(_queue.Span(head, size), _marks.Start);
        int previousSize;
        do
        {
            previousSize = size;
            mark += step;
            size = _bottomUp.Step(mark);
        } while (size >= previousSize || size > _out.Count / Beta);

        _bottomUp.ListFrontier(_queue);
        _tail = size;
        _frontierArcs = ArcsLeaving(_queue.Span(0, size));
        return mark;
    }
}
