using Reproduce.Datasets;
using Reproduce.Datasets.Storage;

namespace Reproduce.Problems.Matching;

/// <summary>
/// The stream of edges in the order (u div K, v, u) of Besta et al., §4.2.3. The K rows with the same u div K form an
/// epoch. The accelerator produces this order on the fly, and the CPU backends read it from memory. The edges at each
/// vertex keep their order, so no answer depends on K.
/// </summary>
/// <param name="Rows">Each edge's u, less the first vertex of its epoch.</param>
public sealed record BlockedStream(
    MatchingGraph Graph,
    int K,
    NativeArray<ushort> Rows,
    NativeArray<uint> Targets,
    NativeArray<uint> Weights
)
{
    /// <summary>The most edges in one <see cref="StreamRun"/>.</summary>
    public const int RunLength = 1 << 20;

    public static long BytesFor(long edges) => 10 * edges;

    public static BlockedStream Of(MatchingGraph graph, int k, Arena memory)
    {
        var stream = new BlockedStream(
            graph,
            k,
            memory.Allocate<ushort>(graph.Edges),
            memory.Allocate<uint>(graph.Edges),
            memory.Allocate<uint>(graph.Edges)
        );
        long epochs = (graph.Vertices + k - 1) / k;
        Blocks.ForEach(epochs, Math.Max(1, 4096 / k), (first, end) =>
        {
            using var sorter = new EpochSorter(stream);
            for (long epoch = first; epoch < end; epoch++)
            {
                sorter.Sort(epoch * k, Math.Min(graph.Vertices, (epoch + 1) * k));
            }
        });
        return stream;
    }

    public RunEnumerator GetEnumerator() => new(this);

    /// <summary>Walks the stream in runs of edges that each lie within one epoch.</summary>
    public struct RunEnumerator(BlockedStream stream)
    {
        private long _firstRow;
        private long _first;
        private long _end;

        public readonly StreamRun Current =>
            new(
                (uint)_firstRow,
                stream.Rows.Span(_first, _end - _first),
                stream.Targets.Span(_first, _end - _first),
                stream.Weights.Span(_first, _end - _first)
            );

        public bool MoveNext()
        {
            MatchingGraph graph = stream.Graph;
            for (_first = _end; _first < graph.Edges; _firstRow += stream.K)
            {
                long epochEnd = graph.Offsets[Math.Min(_firstRow + stream.K, graph.Vertices)];
                _end = Math.Min(epochEnd, _first + RunLength);
                if (_end > _first)
                {
                    return true;
                }
            }

            return false;
        }
    }
}

/// <summary>Consecutive edges of one epoch. Edge i joins FirstRow + Rows[i] and Targets[i].</summary>
public readonly ref struct StreamRun(
    uint firstRow,
    ReadOnlySpan<ushort> rows,
    ReadOnlySpan<uint> targets,
    ReadOnlySpan<uint> weights
)
{
    public uint FirstRow { get; } = firstRow;

    public ReadOnlySpan<ushort> Rows { get; } = rows;

    public ReadOnlySpan<uint> Targets { get; } = targets;

    public ReadOnlySpan<uint> Weights { get; } = weights;
}
