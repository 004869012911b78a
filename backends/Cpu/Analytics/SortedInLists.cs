using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// The in-lists of each block of vertices in the order of their lengths, so that the processor predicts where a short
/// list ends. The short lists are copied in that order. The long ones come last, and are read from the view.
/// </summary>
internal sealed class SortedInLists
{
    public const int BlockSize = 1024;

    /// <summary>A list of at least this length is not copied.</summary>
    public const int LongList = 48;

    private readonly Digraph _graph;
    private readonly NativeArray<Slot> _slots;
    private readonly NativeArray<int> _shortLists;

    /// <summary>For each block, where its short lists start.</summary>
    private readonly long[] _firstArcs;

    public SortedInLists(Digraph graph, ThreadTeam team, Arena memory)
    {
        _graph = graph;
        _firstArcs = new long[Blocks + 1];
        ForEachBlock(team, block => _firstArcs[block + 1] = CountShortArcs(block));
        for (int block = 0; block < Blocks; block++)
        {
            _firstArcs[block + 1] += _firstArcs[block];
        }

        _slots = memory.Allocate<Slot>(graph.Count);
        _shortLists = memory.Allocate<int>(_firstArcs[Blocks]);
        ForEachBlock(team, LayOut);
    }

    public int Blocks => (_graph.Count + BlockSize - 1) / BlockSize;

    public NativeArray<Slot> SlotsOf(int block) =>
        _slots.Slice(block * BlockSize, Math.Min(BlockSize, _graph.Count - (block * BlockSize)));

    public NativeArray<int> ShortListsOf(int block) =>
        _shortLists.Slice(_firstArcs[block], _firstArcs[block + 1] - _firstArcs[block]);

    public void ForEachBlock(ThreadTeam team, Action<int> work) => team.ForEach(Blocks, blockSize: 4, (first, end) =>
        {
            for (int block = first; block < end; block++)
            {
                work(block);
            }
        });

    private long CountShortArcs(int block)
    {
        Adjacency arcs = _graph.In;
        long count = 0;
        for (int v = block * BlockSize, end = Math.Min(v + BlockSize, arcs.Count); v < end; v++)
        {
            count += arcs.Degree(v) < LongList ? arcs.Degree(v) : 0;
        }

        return count;
    }

    /// <summary>This is a counting sort.</summary>
    private void LayOut(int block)
    {
        (Adjacency arcs, Adjacency outArcs) = (_graph.In, _graph.Out);
        Span<Slot> slots = SlotsOf(block).Span();
        int first = block * BlockSize;
        Span<int> starts = stackalloc int[LongList + 2];
        for (int v = first; v < first + slots.Length; v++)
        {
            starts[Math.Min(arcs.Degree(v), LongList) + 1]++;
        }

        for (int length = 1; length <= LongList; length++)
        {
            starts[length] += starts[length - 1];
        }

        for (int v = first; v < first + slots.Length; v++)
        {
            slots[starts[Math.Min(arcs.Degree(v), LongList)]++] = new(v, arcs.Degree(v), outArcs.Degree(v));
        }

        Span<int> rest = ShortListsOf(block).Span();
        foreach (Slot slot in slots[..starts[LongList - 1]])
        {
            arcs[slot.Vertex].CopyTo(rest);
            rest = rest[slot.InDegree..];
        }
    }

    /// <summary>A vertex at its place in the sorted order of its block.</summary>
    public readonly record struct Slot(int Vertex, int InDegree, int OutDegree);
}
