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

    private sealed class Solver : ISolver
    {
        private readonly BipartiteGraph _graph;
        private readonly Arena _memory;
        private readonly Mates _mates;
        private readonly MatchingCompleter _completer;
        private int _initialSize;

        public Solver(BipartiteGraph graph, Arena memory)
        {
            _graph = graph;
            _memory = memory;
            _mates = new(graph, memory);

            // A matrix uses only some of the completer's arrays, and none if its cheap matching is perfect.
            _completer = new(graph, _mates, memory.Own(new Arena { MapsSmallArrays = true }));
        }

        public void Reset() { }

        public void Solve()
        {
            _initialSize = _mates.MatchCheaply();
            if (_initialSize < Math.Min(_graph.Columns.Count, _graph.Rows.Count))
            {
                _completer.Complete(_initialSize);
            }
        }

        public IAnswer Answer() => _mates.Answer();

        public SolveCounts Counts() => new() { Totals = new() { [Mates.InitialSizeColumn.Name] = _initialSize } };

        public void Dispose() => _memory.Dispose();
    }
}
