using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Bipartite;

namespace Reproduce.Cpu.Bipartite;

/// <summary>
/// The fastest CPU backend for bipartite matching: the cheap matching and then push-relabel, both on the clock. If the
/// cheap matching leaves very few columns free, as on a matrix with local numbering, their augmenting paths tend to be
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
            MemoryBytes: (32 * edges) + (100 * vertices)
        );

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory => new Solver((BipartiteGraph)input, memory));

    private sealed class Solver : ISolver
    {
        /// <summary>Hopcroft and Karp's phases go first if fewer than one column in this many is free.</summary>
        private const int ColumnsPerFreeColumn = 32;

        private readonly Arena _memory;
        private readonly Mates _mates;
        private readonly Side _columns;
        private readonly Side _rows;
        private readonly HopcroftKarp<SerialClaims> _shortPaths;
        private readonly PushRelabel _pushRelabel;
        private int _initialSize;

        public Solver(BipartiteGraph graph, Arena memory)
        {
            _memory = memory;
            _mates = new(graph, memory);
            _columns = new(graph.Columns, _mates.OfColumn, memory);
            _rows = new(graph.Rows, _mates.OfRow, memory);
            _shortPaths = new(_columns, _rows, memory.Own(new ThreadTeam(1)), memory);
            _pushRelabel = new(_columns, _rows, memory);
        }

        public void Reset() => _rows.Reset();

        public void Solve()
        {
            int columns = _columns.Lists.Count;
            _initialSize = _mates.MatchCheaply();
            if (_initialSize == Math.Min(columns, _rows.Lists.Count))
            {
                return;
            }

            bool fewAreFree = columns - _initialSize < columns / ColumnsPerFreeColumn;
            if (fewAreFree && TryFinishWithShortPaths())
            {
                return;
            }

            _pushRelabel.Complete();
        }

        public IAnswer Answer() => _mates.Answer();

        public SolveCounts Counts() => new() { Totals = new() { [Mates.InitialSizeColumn.Name] = _initialSize } };

        public void Dispose() => _memory.Dispose();

        /// <summary>
        /// Runs Hopcroft and Karp's phases, and returns true if they made the matching maximum. It gives up once the
        /// phases together have reached as many columns as the matrix has.
        /// </summary>
        private bool TryFinishWithShortPaths()
        {
            int budget = _columns.Lists.Count;
            for (int phase = 1; budget > 0; phase++)
            {
                if (!_shortPaths.RunPhase(phase))
                {
                    return true;
                }

                budget -= _shortPaths.Reached;
            }

            return false;
        }
    }
}
