using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// BFS on the CPU. It runs a <see cref="LevelSearch"/> from each source, with the depths as its marks.
/// </summary>
public sealed class BreadthFirst : IBackend
{
    public BackendInfo Info { get; } =
        new(
            "cpu",
            Traversal.Bfs,
            "direction-optimising search, on several threads",
            Traversal.Bfs.Guarantee,
            TeamSolver.Parameters
        )
        {
            Columns = TeamSolver.Columns,
            WarmsUpPreparation = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values)
    {
        int sources = values.Whole(Traversal.Sources);
        return new(
            OnceSeconds: edges * 1e-8 * sources,
            RepetitionSeconds: ((edges * 1e-9) + (vertices * 2e-8)) * sources,
            MemoryBytes: (8 * edges) + (vertices * (40 + (20L * sources)))
        );
    }

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory => new Solver((Digraph)input, values, memory));

    private sealed class Solver : TeamSolver
    {
        private readonly (int Source, NativeArray<uint> Depths)[] _runs;
        private readonly LevelSearch _search;

        public Solver(Digraph graph, ParameterValues values, Arena memory)
            : base(values, memory)
        {
            int[] sources = Traversal.SourcesOf(graph, values);
            _runs = [.. sources.Select(source => (source, memory.Allocate<uint>(graph.Count)))];
            _search = new(graph, Team, memory);
        }

        public override void Solve()
        {
            foreach ((int source, NativeArray<uint> depths) in _runs)
            {
                _search.Begin(depths);
                _search.Run(source, mark: 0, step: 1);
            }
        }

        public override IAnswer Answer() => new Distances([.. _runs.Select(run => Distances.Widen(run.Depths.Span()))]);
    }
}
