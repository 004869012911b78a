using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Bipartite;

namespace Reproduce.Cpu.Bipartite;

/// <summary>
/// The algorithms that Deveci et al. compare with (§4). As in that paper, the clock starts after the cheap matching.
/// </summary>
public sealed class Baseline : IBackend
{
    private static readonly Parameter TimesInit = Parameter.Switch(
        "time_init",
        false,
        "puts the cheap matching on the clock, as cpu has it"
    ) with
    {
        KeepsIdentityAtDefault = true,
    };

    private readonly AlgorithmFactory _create;
    private readonly bool _isParallel;

    private Baseline(string name, string description, bool parallel, AlgorithmFactory create)
    {
        Info = new(
            name,
            BipartiteMatching.Problem,
            description,
            BipartiteMatching.Maximum,
            parallel ? [CommonParameters.Threads, TimesInit] : [TimesInit]
        )
        {
            Columns = Mates.Columns,
        };
        _create = create;
        _isParallel = parallel;
    }

    private delegate IPhasedAlgorithm AlgorithmFactory(Side columns, Side rows, ThreadTeam team, Arena memory);

    public static Baseline Hk { get; } =
        new(
            "hk",
            "Hopcroft and Karp's shortest augmenting paths",
            parallel: false,
            create: (columns, rows, team, memory) => new HopcroftKarp<SerialClaims>(columns, rows, team, memory)
        );

    public static Baseline Hkdw { get; } =
        new(
            "hkdw",
            "hk, with Duff and Wiberg's searches from the rows that each phase leaves free",
            parallel: false,
            create: (columns, rows, team, memory) => new DuffWiberg(columns, rows, team, memory)
        );

    public static Baseline Pfp { get; } =
        new(
            "pfp",
            "Pothen and Fan's depth-first searches, with look-ahead and fairness",
            parallel: false,
            create: (columns, rows, team, memory) => new PothenFan<SerialClaims>(columns, rows, team, memory)
        );

    public static Baseline ParallelHk { get; } =
        new("p-hk", "hk on several threads", parallel: true, create: (columns, rows, team, memory) =>
            new HopcroftKarp<AtomicClaims>(columns, rows, team, memory)
        );

    public static Baseline ParallelPfp { get; } =
        new("p-pfp", "pfp on several threads", parallel: true, create: (columns, rows, team, memory) =>
            new PothenFan<AtomicClaims>(columns, rows, team, memory)
        );

    public static Baseline ParallelDbfs { get; } =
        new(
            "p-dbfs",
            "vertex-disjoint breadth-first searches on several threads",
            parallel: true,
            create: (columns, rows, team, memory) => new DisjointBfs(columns, rows, team, memory)
        );

    public BackendInfo Info { get; }

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values) =>
        new(
            OnceSeconds: edges * 1e-8,
            RepetitionSeconds: (edges * 3e-8) + (vertices * Math.Sqrt(vertices) * 1e-9),
            MemoryBytes: (32 * edges) + (80 * vertices)
        );

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory =>
        {
            BipartiteGraph graph = ((BipartiteGraph)input).CopyTo(memory);
            var mates = new Mates(graph, memory);
            var columns = new Side(graph.Columns, mates.OfColumn, memory);
            var rows = new Side(graph.Rows, mates.OfRow, memory);
            int threads = _isParallel ? values.Whole(CommonParameters.Threads) : 1;
            ThreadTeam team = memory.Own(new ThreadTeam(threads));
            return new Solver(mates, columns, rows, _create(columns, rows, team, memory), memory)
            {
                TimesInitialMatching = values.Flag(TimesInit),
            };
        });

    private sealed class Solver(Mates mates, Side columns, Side rows, IPhasedAlgorithm algorithm, Arena memory)
        : ISolver
    {
        private Dictionary<string, double> _initialTotals = [];
        private int _phases;

        public bool TimesInitialMatching { get; init; }

        public void Reset()
        {
            columns.Reset();
            rows.Reset();
            algorithm.Reset();
            _phases = 0;
            if (!TimesInitialMatching)
            {
                _initialTotals = mates.Start();
            }
        }

        public void Solve()
        {
            if (TimesInitialMatching)
            {
                _initialTotals[Mates.InitialSizeColumn.Name] = mates.MatchCheaply();
            }

            do
            {
                _phases++;
            } while (algorithm.RunPhase(_phases));
        }

        public IAnswer Answer() => mates.Answer();

        public SolveCounts Counts() => new() { Totals = new(_initialTotals) { [Mates.PhasesColumn.Name] = _phases } };

        public void Dispose() => memory.Dispose();
    }
}
