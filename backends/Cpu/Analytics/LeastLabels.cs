using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Min-label on the CPU, without iterating to a fixed point. In a directed graph, the unlabelled vertices take turns in
/// the order of their ids, and each labels all that it newly reaches, so each arc is followed once. An undirected graph
/// goes to <see cref="AfforestSolver"/>.
/// </summary>
public sealed class LeastLabels : IBackend
{
    public BackendInfo Info { get; } =
        new(
            "cpu",
            MinLabel.Problem,
            "searches in the order of the ids, or on an undirected graph a sampling union-find, on several threads",
            MinLabel.Problem.Guarantee,
            TeamSolver.Parameters
        )
        {
            Columns = TeamSolver.Columns,
            WarmsUpPreparation = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values) =>
        new(
            OnceSeconds: edges * 1e-8,
            RepetitionSeconds: (edges * 1e-8) + (vertices * 3e-8),
            MemoryBytes: (8 * edges) + (50 * vertices)
        );

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer<ISolver>(memory =>
        {
            var graph = (Digraph)input;
            return graph.IsSymmetric
                ? new AfforestSolver(graph, values, memory)
                : new DirectedSolver(graph, values, memory);
        });

    private sealed class DirectedSolver : TeamSolver
    {
        private readonly Digraph _graph;
        private readonly int[] _order;
        private readonly NativeArray<uint> _labels;
        private readonly LevelSearch _search;

        public DirectedSolver(Digraph graph, ParameterValues values, Arena memory)
            : base(values, memory)
        {
            _graph = graph;
            _order = graph.InFileOrder();
            _labels = memory.Allocate<uint>(graph.Count);
            _search = new(graph, Team, memory);
        }

        public override void Solve()
        {
            _search.Begin(_labels);
            foreach (int vertex in _order)
            {
                if (_labels[vertex] == LevelSearch.Unmarked)
                {
                    _search.Run(vertex, mark: _graph.RankOf(vertex), step: 0);
                }
            }
        }

        public override IAnswer Answer() => new Labels(_labels.Span().ToArray());
    }
}
