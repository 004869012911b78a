using Reproduce.Datasets.Storage;
using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Runs <see cref="CsSimd"/> on several threads. Any thread filters the next chunk of the stream into a ring of slots,
/// and the first thread decides the chunks in the stream's order. A filter that sees out-of-date bars only passes more
/// edges, so the matching does not depend on the threads or their timing.
/// </summary>
internal sealed class FilterPipeline
{
    private const int ChunkEdges = Candidates.Capacity;

    /// <summary>More slots would let the filters run further ahead, and so see older bars.</summary>
    private const int SlotsPerThread = 2;

    private readonly ThreadTeam _team;
    private readonly Candidates[] _slots;

    /// <summary>For each slot, the chunk that was last filtered into it.</summary>
    private readonly long[] _chunkIn;
    private long _claimed;
    private long _decided;

    public FilterPipeline(int threads, Arena memory)
    {
        _team = memory.Own(new ThreadTeam(threads));
        _slots = [.. Enumerable.Range(0, SlotsPerThread * threads).Select(_ => new Candidates(memory))];
        _chunkIn = new long[_slots.Length];
    }

    /// <inheritdoc cref="IEdgeSource.Collect"/>
    public delegate long Filter(long row, long firstEdge, long endEdge, Candidates candidates);

    /// <param name="decide">Is given a chunk's candidates and its number of edges.</param>
    public void Run(MatchingGraph graph, Filter filter, Action<Candidates, long> decide)
    {
        long chunks = (graph.Edges + ChunkEdges - 1) / ChunkEdges;
        (_claimed, _decided) = (0, 0);
        Array.Fill(_chunkIn, -1);
        _team.Run(member =>
        {
            try
            {
                Work(graph, chunks, filter, member == 0 ? decide : null);
            }
            finally
            {
                // If deciding ran out of memory, the other threads must not wait for it.
                if (member == 0)
                {
                    Volatile.Write(ref _decided, chunks);
                }
            }
        });
    }

    private static long RowHolding(MatchingGraph graph, long edge)
    {
        int found = graph.Offsets.Span().BinarySearch(edge);
        return found >= 0 ? found : ~found - 1;
    }

    /// <param name="decide">Null for a thread that only filters.</param>
    private void Work(MatchingGraph graph, long chunks, Filter filter, Action<Candidates, long>? decide)
    {
        var spinner = default(SpinWait);
        for (long next = 0; next < chunks; next = Volatile.Read(ref _decided))
        {
            if (decide is not null && Volatile.Read(ref _chunkIn[next % _slots.Length]) == next)
            {
                decide(_slots[next % _slots.Length], ChunkEdges);
                Volatile.Write(ref _decided, next + 1);
            }
            else if (TryClaimBefore(Math.Min(chunks, next + _slots.Length), out long chunk))
            {
                long first = chunk * ChunkEdges;
                long end = Math.Min(first + ChunkEdges, graph.Edges);
                filter(RowHolding(graph, first), first, end, _slots[chunk % _slots.Length]);
                Volatile.Write(ref _chunkIn[chunk % _slots.Length], chunk);
                spinner.Reset();
            }
            else
            {
                spinner.SpinOnce(sleep1Threshold: -1);
            }
        }
    }

    private bool TryClaimBefore(long limit, out long chunk)
    {
        chunk = Volatile.Read(ref _claimed);
        return chunk < limit && Interlocked.CompareExchange(ref _claimed, chunk + 1, chunk) == chunk;
    }
}
