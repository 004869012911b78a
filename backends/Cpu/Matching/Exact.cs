using Reproduce.Problems;
using Reproduce.Problems.Matching;
using Reproduce.Problems.Matching.Exact;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Runs <see cref="ExactMatching"/> as a backend, so that it can be timed. This backend never reads the cached optimum,
/// and only the point's time-out limits it.
/// </summary>
public sealed class Exact : IBackend
{
    public BackendInfo Info { get; } =
        new(
            "exact",
            WeightedMatching.Problem,
            "a fractional matching, and then Edmonds's blossom method, on one thread",
            WeightedMatching.Optimal,
            []
        )
        {
            ReadsFileWeights = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values) =>
        new(0, edges * 2e-7, (16 * edges) + (250 * vertices));

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        new Solver((MatchingGraph)input);

    private sealed class Solver(MatchingGraph graph) : ISolver
    {
        private MatchingAnswer? _answer;

        public void Reset() => _answer = null;

        public void Solve() => _answer = ExactMatching.SolveAtFileWeights(graph);

        public IAnswer Answer() => _answer!;

        public void Dispose() { }
    }
}
