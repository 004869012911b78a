using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Finds an undirected graph's components with Afforest (Sutton, Ben-Nun and Barak, 2018), a union-find that samples
/// arcs. The first two arcs of each vertex join most of the largest component, whose other arcs are then never read.
/// A vertex's parent is never higher than the vertex, so a root is the lowest vertex of its tree, and every parent is a
/// valid index.
/// </summary>
internal sealed unsafe class AfforestSolver(Digraph graph, ParameterValues values, Arena memory)
    : TeamSolver(values, memory)
{
    private const int BlockSize = 1 << 13;

    /// <summary>How many vertices are tested at once for being all in the largest component.</summary>
    private const int RunLength = 1 << 8;

    /// <summary>How many vertices ahead data is prefetched.</summary>
    private const int Ahead = 16;

    /// <summary>
    /// Up to this mean length, lists lie close enough for the processor to fetch them ahead by itself.
    /// </summary>
    private const int ShortList = 8;

    /// <summary>How many vertices are sampled to guess the largest component.</summary>
    private const int Samples = 255;

    private readonly Adjacency _arcs = graph.Out;
    private readonly NativeArray<int> _parents = memory.Allocate<int>(graph.Count);

    /// <summary>Each vertex's second neighbour, or the vertex itself if it has none.</summary>
    private readonly NativeArray<int> _secondNeighbours = memory.Allocate<int>(graph.Count);

    /// <summary>
    /// For each root, the lowest rank in its tree. The array is empty unless the graph was reordered.
    /// </summary>
    private readonly NativeArray<uint> _lowestRanks = memory.Allocate<uint>(graph.Labels.Origins.Length);
    private bool _linkedRemaining;

    public override void Solve()
    {
        Team.ForEach(_arcs.Count, BlockSize, LinkFirstArcs);
        Team.ForEach(_arcs.Count, BlockSize, LinkSecondArcs);
        Team.ForEach(_arcs.Count, BlockSize, Compress);
        int largest = MostFrequentRoot();
        _linkedRemaining = false;
        Team.ForEach(_arcs.Count, BlockSize, (first, end) => LinkRemainingArcs(first, end, largest));
        if (_linkedRemaining)
        {
            Team.ForEach(_arcs.Count, BlockSize, Compress);
        }

        if (!_lowestRanks.IsEmpty)
        {
            LabelByLowestRank();
        }
    }

    public override IAnswer Answer() => new Labels(_parents.As<uint>().Span().ToArray());

    /// <summary>Joins two trees by putting the higher root under the lower, and halves the paths on the way.</summary>
    private static void Link(int* parents, int u, int v)
    {
        u = parents[u];
        v = parents[v];
        while (u != v)
        {
            int high = Math.Max(u, v);
            int low = Math.Min(u, v);
            int parent = parents[high];
            if (parent == high)
            {
                parent = Interlocked.CompareExchange(ref parents[high], low, high);
                if (parent == high)
                {
                    return;
                }
            }

            u = parents[parent];
            v = low;
            if (u != parent)
            {
                parents[high] = u;
            }
        }
    }

    private int MostFrequentRoot()
    {
        if (_arcs.Count == 0)
        {
            return 0;
        }

        int RootOfSample(int sample) => _parents[(long)sample * _arcs.Count / Samples];
        return Enumerable.Range(0, Samples).CountBy(RootOfSample).MaxBy(votes => votes.Value).Key;
    }

    /// <summary>
    /// Makes each vertex's first neighbour its parent if that neighbour is lower, and notes its second neighbour. Each
    /// vertex writes only its own parent, so this needs no atomics. Both neighbours are read even if the list is
    /// shorter. Such a read lands in another list or in the spare cache line, and a mask discards it.
    /// </summary>
    private void LinkFirstArcs(int first, int end)
    {
        long* offsets = _arcs.Offsets.Start;
        int* heads = _arcs.Neighbours.Start;
        int* parents = _parents.Start;
        int* secondNeighbours = _secondNeighbours.Start;
        bool listsAreLong = offsets[end] - offsets[first] > ShortList * (end - first);
        int prefetchEnd = listsAreLong ? end - Ahead : first;
        long start = offsets[first];
        for (int u = first; u < end; u++)
        {
            if (u < prefetchEnd)
            {
                Cache.Prefetch(heads + offsets[u + Ahead]);
            }

            long stop = offsets[u + 1];
            int hasFirstMask = (int)((start - stop) >> 63);
            int stepToFirst = (heads[start] - u) & hasFirstMask;
            int isLowerMask = stepToFirst >> 31;
            int step = stepToFirst & isLowerMask;
            parents[u] = u + step;

            // Within its own range, a vertex goes straight on to its parent's parent, which keeps the trees flat.
            int isOutsideMask = (u + step - first) >> 31;
            parents[u] = parents[u + (step & ~isOutsideMask)];

            int hasSecondMask = (int)((start + 1 - stop) >> 63);
            secondNeighbours[u] = u + ((heads[start + 1] - u) & hasSecondMask);
            start = stop;
        }
    }

    private void LinkSecondArcs(int first, int end)
    {
        int* parents = _parents.Start;
        int* secondNeighbours = _secondNeighbours.Start;
        for (int u = first; u < end; u++)
        {
            Cache.Prefetch(parents + secondNeighbours[u + Ahead]);
            int ancestor = parents[parents[u]];
            int neighboursAncestor = parents[parents[secondNeighbours[u]]];
            if (ancestor != neighboursAncestor)
            {
                Link(parents, ancestor, neighboursAncestor);
            }

            if (ancestor != u)
            {
                parents[u] = parents[ancestor];
            }
        }
    }

    /// <summary>
    /// Links all arcs of the vertices outside the largest component. A vector search skips each run of vertices that
    /// lies wholly inside it.
    /// </summary>
    private void LinkRemainingArcs(int first, int end, int largest)
    {
        int* parents = _parents.Start;
        for (int start = first; start < end; start += RunLength)
        {
            int stop = Math.Min(start + RunLength, end);
            if (!new ReadOnlySpan<int>(parents + start, stop - start).ContainsAnyExcept(largest))
            {
                continue;
            }

            for (int u = start; u < stop; u++)
            {
                // The single & makes one branch of the two tests.
                if ((parents[u] != largest) & (_arcs.Degree(u) > 0))
                {
                    _linkedRemaining = true;
                    foreach (int v in _arcs[u])
                    {
                        Link(parents, u, v);
                    }
                }
            }
        }
    }

    /// <summary>Makes each vertex's root its parent.</summary>
    private void Compress(int first, int end)
    {
        int* parents = _parents.Start;
        for (int v = first; v < end; v++)
        {
            int root = parents[parents[v]];
            while (root != parents[root])
            {
                root = parents[root];
            }

            parents[v] = root;
        }
    }

    /// <summary>
    /// Replaces each root by the lowest rank in its component, because in a reordered graph the lowest vertex is not
    /// the one with the lowest id in the file.
    /// </summary>
    private void LabelByLowestRank()
    {
        _lowestRanks.Fill(uint.MaxValue);
        for (int v = 0; v < _arcs.Count; v++)
        {
            _lowestRanks[_parents[v]] = Math.Min(_lowestRanks[_parents[v]], graph.RankOf(v));
        }

        for (int v = 0; v < _arcs.Count; v++)
        {
            _parents[v] = (int)_lowestRanks[_parents[v]];
        }
    }
}
