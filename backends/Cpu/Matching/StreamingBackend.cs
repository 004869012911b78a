using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// A CPU backend that reads the K-blocked stream. All such backends get the same layout in the same kind of memory, so
/// that their times can be compared.
/// </summary>
public abstract class StreamingBackend(
    string name,
    string description,
    Guarantee guarantee,
    params IReadOnlyList<Parameter> parameters
) : IBackend
{
    public BackendInfo Info { get; private protected init; } =
        new(name, WeightedMatching.Problem, description, guarantee, [WeightedMatching.K, .. parameters])
        {
            Columns = [MergeClock.Column],
            WarmsUpPreparation = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values)
    {
        (double nanosecondsPerEdge, long bytesPerVertex) = Cost(values);
        return new(
            OnceSeconds: edges * 8e-9,
            RepetitionSeconds: edges * nanosecondsPerEdge * 1e-9,
            MemoryBytes: BlockedStream.BytesFor(edges) + (vertices * bytesPerVertex)
        );
    }

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory => CreateSolver((MatchingGraph)input, values, memory));

    /// <summary>Estimates the solver's own time and memory, without those of the stream.</summary>
    protected abstract (double NanosecondsPerEdge, long BytesPerVertex) Cost(ParameterValues values);

    protected abstract ISolver CreateSolver(BlockedStream stream, ParameterValues values, Arena memory);

    private protected virtual ISolver CreateSolver(MatchingGraph graph, ParameterValues values, Arena memory) =>
        CreateSolver(BlockedStream.Of(graph, values.Whole(WeightedMatching.K), memory), values, memory);
}
