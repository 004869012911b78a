using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Bipartite;

namespace Reproduce.Cpu.Bipartite;

/// <summary>
/// The fastest CPU backend for bipartite matching: the cheap matching and then push-relabel, both on the clock. If the
/// cheap matching leaves few columns free and the matrix is numbered locally, their augmenting paths tend to be
/// short. Hopcroft and Karp's phases then go first, for as long as they reach few columns. Karp and Sipser's initial
/// matching would leave fewer columns free, but it costs more than the pushes that it saves.
/// </summary>
public sealed class FastMatching : IBackend
{
    public BackendInfo Info { get; } =
        new(
            "cpu",
            BipartiteMatching.Problem,
            "push-relabel with prefetching, on one thread; its time includes its initial matching",
            BipartiteMatching.Maximum,
            []
        )
        {
            Columns = [Mates.InitialSizeColumn],
            WarmsUpPreparation = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values) =>
        new(
            OnceSeconds: edges * 1e-8,
            RepetitionSeconds: (edges * 6e-9) + (vertices * 2e-7),
            MemoryBytes: (24 * edges) + (100 * vertices)
        );

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory => new Solver((BipartiteGraph)input, memory));

    private sealed class Solver(BipartiteGraph graph, Arena memory) : ISolver
    {
        private readonly Mates _mates = new(graph, memory);

        /// <summary>A matrix whose cheap matching is perfect never needs this, or its memory.</summary>
        private MatchingCompleter? _completer;
        private int _initialSize;

        public void Reset() { }

        public void Solve()
        {
            _initialSize = _mates.MatchCheaply();
            if (_initialSize < Math.Min(graph.Columns.Count, graph.Rows.Count))
            {
                _completer ??= new(graph, _mates, memory);
                _completer.Complete(_initialSize);
            }
        }

        public IAnswer Answer() => _mates.Answer();

        public SolveCounts Counts() => new() { Totals = new() { [Mates.InitialSizeColumn.Name] = _initialSize } };

        public void Dispose() => memory.Dispose();
    }
}
