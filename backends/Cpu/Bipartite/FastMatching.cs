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
            MemoryBytes: (32 * edges) + (100 * vertices)
        );

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory => new Solver((BipartiteGraph)input, memory));

    private sealed class Solver : ISolver
    {
        /// <summary>Hopcroft and Karp's phases go first if fewer than one column in this many is free.</summary>
        private const int ColumnsPerFreeColumn = 16;
        private const int SampledColumns = 64;

        private readonly Arena _memory;
        private readonly Mates _mates;
        private readonly Side _columns;
        private readonly Side _rows;

        // A matrix whose cheap matching is perfect needs the memory of neither.
        private readonly Lazy<HopcroftKarp<SerialClaims>> _shortPaths;
        private readonly Lazy<PushRelabel> _pushRelabel;
        private int _initialSize;

        public Solver(BipartiteGraph graph, Arena memory)
        {
            _memory = memory;
            _mates = new(graph, memory);
            _columns = new(graph.Columns, _mates.OfColumn, memory);
            _rows = new(graph.Rows, _mates.OfRow, memory);
            _shortPaths = new(() => new(_columns, _rows, memory.Own(new ThreadTeam(1)), memory));
            _pushRelabel = new(() => new(_columns, _rows, memory));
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
            if (fewAreFree && IsNumberedLocally() && TryFinishWithShortPaths())
            {
                return;
            }

            _pushRelabel.Value.Complete();
        }

        public IAnswer Answer() => _mates.Answer();

        public SolveCounts Counts() => new() { Totals = new() { [Mates.InitialSizeColumn.Name] = _initialSize } };

        public void Dispose() => _memory.Dispose();

        /// <summary>
        /// Whether most columns of a sample have their middle row close to that of the column before.
        /// </summary>
        private bool IsNumberedLocally()
        {
            Adjacency lists = _columns.Lists;
            int near = 0;
            int far = 0;
            for (int column = 1; column < lists.Count; column += 1 + (lists.Count / SampledColumns))
            {
                ReadOnlySpan<int> before = lists[column - 1];
                ReadOnlySpan<int> rows = lists[column];
                if (!before.IsEmpty && !rows.IsEmpty)
                {
                    bool isNear = Math.Abs(rows[rows.Length / 2] - before[before.Length / 2]) < _rows.Lists.Count / 32;
                    (isNear ? ref near : ref far)++;
                }
            }

            return near >= far;
        }

        /// <summary>
        /// Runs Hopcroft and Karp's phases, and returns true if they made the matching maximum. It gives up once the
        /// phases together have reached twice as many columns as the matrix has.
        /// </summary>
        private bool TryFinishWithShortPaths()
        {
            int budget = 2 * _columns.Lists.Count;
            for (int phase = 1; budget > 0; phase++)
            {
                if (!_shortPaths.Value.RunPhase(phase))
                {
                    return true;
                }

                budget -= _shortPaths.Value.Reached;
            }

            return false;
        }
    }
}
