using BenchmarkDotNet.Attributes;
using Reproduce.Cpu.Analytics;
using Reproduce.Cpu.Bipartite;
using Reproduce.Cpu.Matching;
using Reproduce.Problems;
using Reproduce.Problems.Bipartite;
using Reproduce.Problems.Matching;

namespace Reproduce.KernelBenchmarks;

public class StreamingMatching : SolverBenchmark
{
    public static IEnumerable<SimdPath> Paths => Enum.GetValues<SimdPath>().Where(path => path <= CsSimd.WidestPath);

    [ParamsSource(nameof(Paths))]
    public SimdPath Path { get; set; }

    [Params(64, 128)]
    public int L { get; set; }

    /// <summary>Null reads the view in place.</summary>
    [Params(null, 32)]
    public int? K { get; set; }

    protected override IBackend Backend => new CsSimd(Path);

    protected override ParameterValues Values
    {
        get
        {
            ParameterValues values = base.Values.With(WeightedMatching.L, L);
            return K is { } k ? values.With(WeightedMatching.K, k) : values;
        }
    }
}

public class ExactMatching : SolverBenchmark
{
    protected override IBackend Backend => new Exact();
}

public class MaximumMatching : SolverBenchmark
{
    [Params("original", "permuted")]
    public string Matrix { get; set; } = "";

    protected override IBackend Backend => new FastMatching();

    protected override ParameterValues Values => base.Values.With(BipartiteMatching.Matrix, Matrix);
}

public class VertexProblems : SolverBenchmark
{
    private static readonly IBackend[] Backends =
    [
        new BreadthFirst(),
        new DeltaStepping(),
        new PullRanks(),
        new LeastLabels(),
    ];

    public static IEnumerable<string> Problems => Backends.Select(backend => backend.Info.Problem.Name);

    [ParamsSource(nameof(Problems))]
    public string Problem { get; set; } = "";

    [Params(1, 2)]
    public int Threads { get; set; }

    protected override IBackend Backend => Backends.Single(backend => backend.Info.Problem.Name == Problem);

    protected override ParameterValues Values => base.Values.With(CommonParameters.Threads, Threads);
}
