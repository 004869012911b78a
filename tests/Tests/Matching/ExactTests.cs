using CsCheck;
using Reproduce.Common.Yaml;
using Reproduce.Cpu.Matching;
using Reproduce.Datasets;
using Reproduce.Datasets.Storage;
using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Problems.Matching;
using Reproduce.Problems.Matching.Exact;

namespace Reproduce.Tests.Matching;

public sealed class ExactTests : IDisposable
{
    private static readonly TimeSpan AmpleBudget = TimeSpan.FromMinutes(5);

    private readonly Sandbox _box = new();
    private readonly Arena _memory = new();

    [Theory]
    [InlineData(1u)]
    [InlineData(4u)]
    [InlineData(uint.MaxValue)]
    public void TheOptimumAgreesWithBruteForceAndTheBoundIsNotBelowIt(uint heaviest) =>
        TestGraph
            .Small(12, heaviest)
            .Check(500, graph =>
            {
                MatchingGraph view = graph.ToView(_memory);
                long optimum = graph.BruteForceOptimum();
                Assert.Equal(optimum, graph.WeightOf(SolveAndProve(view).Pairs.ToArray()));
                DualSolution bound = AuctionBound.Of(view);
                Assert.Null(DualChecker.Fault(view, bound));
                Assert.True(bound.Bound >= optimum);
            });

    /// <summary>Weights that are sums over the two ends make deep blossoms, and little noise makes many ties.</summary>
    [Fact]
    public void LargerGraphsAreSolvedWithAProofThatHolds() =>
        Gen.Select(Gen.Int, Gen.Int[10, 160], Gen.Int[1, 14], Gen.OneOf(Gen.Int[1, 3], Gen.Int[1, 50]))
            .Check(1000, point =>
            {
                (int seed, int n, int degree, int noise) = point;
                var random = new Random(seed);
                int vertexWeightLimit = seed % 2 == 0 ? 1 : 60;
                int[] vertexWeights = [.. Enumerable.Range(0, n).Select(_ => random.Next(vertexWeightLimit))];
                List<(int, int, uint)> edges = [];
                for (int i = 0; i < n * degree; i++)
                {
                    int u = random.Next(n);
                    int v = random.Next(n);
                    edges.Add((u, v, (uint)(vertexWeights[u] + vertexWeights[v] + 1 + random.Next(noise))));
                }

                SolveAndProve(TestGraph.Of(n, edges).ToView(_memory));
            });

    [Theory]
    [InlineData("rmat:11:8")]
    [InlineData("kronecker:10")]
    [InlineData("mesh:12")]
    [InlineData("rgg:12")]
    [InlineData("windmill:12")]
    public void EveryFamilyIsSolvedWithAProofAtFewAndAtManyWeights(string graph) =>
        Assert.All([1, 3, 400, 1_000_000_000], heaviest =>
            Assert.True(OptimumOf($"{{path: '{graph}', weights: uniform, max_weight: {heaviest}}}", AmpleBudget).Exact)
        );

    /// <summary>Its blossoms nest 32,767 deep, and a maximum matching has one edge of each triangle.</summary>
    [Fact]
    public void AWindmillLeavesOneVertexFree() =>
        Assert.Equal(new Optimum(32_767, Exact: true), OptimumOf("{path: 'windmill:16', weights: unit}", AmpleBudget));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ALongPathOrStripOfTrianglesNeedsNoDeepStack(int reach)
    {
        const int N = 200_001;
        List<(int, int, uint)> edges = [];
        for (int u = 0; u < N; u++)
        {
            for (int v = u + 1; v <= u + reach && v < N; v++)
            {
                edges.Add((u, v, 1));
            }
        }

        MatchingGraph view = TestGraph.Of(N, edges).ToView(_memory);
        MatchingAnswer? answer = null;
        var thread = new Thread(() => answer = ExactMatching.Solve(view), maxStackSize: 256 << 10);
        thread.Start();
        thread.Join();
        Assert.Equal(N / 2, answer!.Pairs.Length);
    }

    [Fact]
    public void PublicGraphsHaveTheirKnownOptima() =>
        Assert.All(CsvTable.Read(Places.Public("graphs/expected.csv")).Rows, row =>
        {
            string path = Places.Public($"graphs/{row["file"]}");
            double cardinality = row.Number("max_cardinality_matching")!.Value;
            Assert.Equal(
                new Optimum(cardinality, Exact: true),
                OptimumOf($"{{path: '{path}', weights: unit}}", AmpleBudget)
            );
            if (row.Number("max_weight_matching") is { } weight)
            {
                Assert.Equal(new Optimum(weight, Exact: true), OptimumOf($"'{path}'", AmpleBudget));
            }
        });

    [Fact]
    public void TheCheckerRejectsAWrongMatchingAndAWrongDual()
    {
        // The triangle's set must pay for its three edges, or the bound would be 5 + 6.
        MatchingGraph view = TestGraph.Of(5, [(0, 1, 4u), (1, 2, 4u), (0, 2, 4u), (3, 4, 5u)]).ToView(_memory);
        MatchingAnswer right = SolveAndProve(view);
        DualSolution dual = right.Proof!;
        string? Fault(DualSolution altered) => DualChecker.Fault(view, altered, right);

        Assert.Equal((9, 4), (dual.Bound, dual.Scale));
        Assert.Contains(
            "its dual solution allows 9",
            DualChecker.Fault(view, dual, new MatchingAnswer(right.Pairs[..1]))
        );
        Assert.Contains("does not pay", Fault(dual with { Sets = [] }));
        Assert.Contains("does not pay", Fault(dual with { Sets = [dual.Sets[0] with { Length = 2 }] }));
        Assert.Contains("does not pay", Fault(dual with { Vertices = [.. dual.Vertices[..3], 9, 10] }));
        Assert.Contains("allows 10", Fault(dual with { Vertices = [.. dual.Vertices[..3], 12, 12] }));
        Assert.Contains("negative", Fault(dual with { Vertices = [.. dual.Vertices[..3], -1, 21] }));
        Assert.Contains("does not fit", Fault(dual with { Order = [0, 1, 2, 3, 3] }));
        Assert.Contains("no dual solution", ProofFault(view, new MatchingAnswer(right.Pairs)));
    }

    [Fact]
    public void PastTheBudgetTheBoundIsCloseAndAnOptimumServesEveryBudget()
    {
        Optimum bound = OptimumOf("'kronecker:13'", TimeSpan.Zero);
        Optimum exact = OptimumOf("'kronecker:13'", AmpleBudget);
        Assert.Equal((false, true), (bound.Exact, exact.Exact));
        Assert.InRange(bound.Value / exact.Value, 1, 1.1);
        Assert.Equal(exact, OptimumOf("'kronecker:13'", TimeSpan.Zero));
    }

    /// <summary>At the 445 levels that L covers, all three weights round to the same number.</summary>
    [Fact]
    public void TheOptimumOfRealWeightsIsInTheFilesOwnUnits()
    {
        string path = _box.Write("g.txt", "1 2 1.0001\n2 3 1.0002\n1 3 1.00015\n");
        Assert.Equal(1.0002, OptimumOf($"'{path}'", AmpleBudget).Value);
    }

    [Fact]
    public void SuitorGivesTheGreedyMatching() =>
        TestGraph
            .Small(40, 6)
            .Check(300, graph =>
            {
                var heaviestFirst = graph
                    .Edges.Where(edge => edge.W > 0)
                    .OrderByDescending(edge => (edge.W, edge.V, edge.U));
                Pair[] greedy = TestGraph.MatchInOrder(heaviestFirst.Select(edge => new Pair(edge.U, edge.V)));
                Assert.Equal(greedy, graph.Solve(new Suitor(), ParameterValues.Empty));
            });

    public void Dispose()
    {
        _box.Dispose();
        _memory.Dispose();
    }

    private static MatchingAnswer SolveAndProve(MatchingGraph view)
    {
        MatchingAnswer answer = ExactMatching.Solve(view)!;
        Assert.Null(ProofFault(view, answer));
        return answer;
    }

    private static string? ProofFault(MatchingGraph view, MatchingAnswer answer)
    {
        var verifier = new MatchingVerifier(view, expected: null) { NeedsProof = true };
        return verifier.Verify(answer).Fault;
    }

    private Optimum OptimumOf(string graph, TimeSpan budget)
    {
        GraphStore graphs = _box.Graphs();
        var source = GraphSource.FromYaml(YamlReader.Parse(graph, "test"));
        IInputPlan plan = WeightedMatching.Problem.PlanInput(source, graphs.Describe(source), ParameterValues.Empty);
        using SectionFile file = plan.Build(graphs);
        return MatchingGraph.Open(file).FindOptimum(budget, graphs.Cache)!;
    }
}
