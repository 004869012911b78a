using System.Text.Json.Nodes;
using CsCheck;
using Reproduce.Cpu.Matching;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Tests.Matching;

public class CpuBackendTests
{
    public static readonly Pair[] Fig3Matching = [new(1, 4), new(2, 7), new(5, 9), new(6, 8)];

    private static readonly IBackend[] SubstreamBackends =
    [
        new CsSeq(),
        new CsPar(),
        new CsSimd(),
        new CsSimd(portable: true),
    ];

    public static TheoryData<string> Shapes => [.. TestGraph.Shapes];

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(256)]
    public void Fig3GivesItsWorkedMatching(int k)
    {
        ParameterValues values = TestGraph.Values(k, 64);
        Assert.Equal(Fig3Matching, TestGraph.Fig3.Reference(values));
        Assert.All(SubstreamBackends, backend => Assert.Equal(Fig3Matching, TestGraph.Fig3.Solve(backend, values)));
        Assert.Equal(27, TestGraph.Fig3.WeightOf(Fig3Matching));
        Assert.Equal(31, TestGraph.Fig3.WeightOf(TestGraph.Fig3.Solve(new GSeq(), values)));
        Assert.Equal(33, TestGraph.Fig3.BruteForceOptimum());
    }

    [Fact]
    public void TheMergeIsReportedAsAPartOfTheTime()
    {
        using var box = new Sandbox();
        string row = box.Run("solve", "weighted-matching", "kronecker:12", "--backend", "cs-seq", "--json")
            .Expect(0)
            .Output;
        Assert.InRange((double)JsonNode.Parse(row)!["merge_share"]!, 1e-6, 0.9);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void EveryEpochSizeGivesTheSameMatching(string shape)
    {
        Gen<int> epochSizes = Gen.OneOf(Gen.Int[1, 300], Gen.Const(65536));
        Gen.Select(Gen.Int, epochSizes, Gen.Int[1, 512])
            .Check(25, point =>
            {
                (int seed, int k, int l) = point;
                AssertAllAgree(shape, seed, k, l);
            });
    }

    [Fact]
    public void EverySubstreamCountGivesTheSameMatching() =>
        Assert.All(Enumerable.Range(1, WeightedMatching.MaxSubstreams), l => AssertAllAgree("dense", l, 8, l));

    [Fact]
    public void AnEpochLongerThanOneRunGivesTheSameMatching()
    {
        var random = new Random(1);
        var graph = TestGraph.Of(
            1500,
            from u in Enumerable.Range(0, 1500)
            from v in Enumerable.Range(0, u)
            select (u, v, (uint)random.Next(1, 30))
        );
        ParameterValues values = TestGraph.Values(2048, 8);
        Assert.True(graph.Edges.Length > BlockedStream.RunLength);
        Pair[] expected = graph.Reference(values);
        Assert.All(SubstreamBackends, backend => Assert.Equal(expected, graph.Solve(backend, values)));
    }

    [Fact]
    public void TheTableCountsAWeightsSubstreamsAsALoopDoes()
    {
        double[] epsilons = [1e-6, 0.001, 0.03, 0.1, 0.6, 9];
        Gen<double> anyEpsilon = Gen.Int[0, epsilons.Length - 1].Select(index => epsilons[index]);
        Gen.Select(anyEpsilon, Gen.Int[1, 512], Gen.UInt.Array[20])
            .Check(40, point =>
            {
                (double epsilon, int substreams, uint[] randomWeights) = point;
                using var memory = new Arena();
                uint[] limits = Thresholds.Limits(epsilon, substreams);
                var table = new EligibleCount(limits, memory);
                IEnumerable<uint> besideLimits = limits.SelectMany(limit => new[] { limit - 1, limit, limit + 1 });
                foreach (uint weight in besideLimits.Concat(randomWeights))
                {
                    Assert.Equal(limits.Count(limit => weight > limit), table.Of(weight));
                }
            });
    }

    [Fact]
    public void TheBlockedStreamHasThePapersOrder() =>
        Gen.Select(TestGraph.Small(60, 99), Gen.Int[1, 20])
            .Check(100, point => AssertBlocked(point.Item1, point.Item2));

    /// <summary>The targets of an epoch differ in up to 22 bits here, which takes the sort up to four passes.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(100)]
    [InlineData(65536)]
    public void TargetsThatLieFarApartAreBlockedInThePapersOrder(int k)
    {
        var random = new Random(k);
        IEnumerable<(int, int, uint)> edges = Enumerable
            .Range(0, 6000)
            .Select(i => (random.Next(400), random.Next(1 << random.Next(9, 23)), (uint)i));
        AssertBlocked(TestGraph.Of(1 << 22, edges), k);
    }

    [Fact]
    public void AnswersKeepTheirGuarantees() =>
        TestGraph
            .Small(11, 445)
            .Check(300, graph =>
            {
                ParameterValues values = TestGraph.Values(4, 64);
                long optimum = graph.BruteForceOptimum();
                Assert.InRange(optimum, 0, 4 * 1.1 * graph.WeightOf(graph.Solve(new CsSimd(), values)));
                Assert.InRange(optimum, 0, 2 * 1.1 * graph.WeightOf(graph.Solve(new GSeq(), values)));
            });

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.6)] // Only three edges of a vertex stay stacked, so old ones are dropped.
    [InlineData(2.0)]
    public void GSeqAgreesWithItsPlainDescription(double epsilon) =>
        Gen.Select(Gen.Int, Gen.Int[1, 40])
            .Check(60, point =>
            {
                (int seed, int k) = point;
                var graph = TestGraph.Shaped("dense", seed, k, Thresholds.Limits(0.6, 40));
                ParameterValues values = TestGraph.Values(k, 1).With("epsilon", epsilon);
                Assert.Equal(PlainGSeq(graph, epsilon), graph.Solve(new GSeq(), values));
            });

    private static void AssertBlocked(TestGraph graph, int k)
    {
        using var memory = new Arena();
        List<(uint, uint, uint)> streamed = [];
        foreach (StreamRun run in BlockedStream.Of(graph.ToView(memory), k, memory))
        {
            for (int e = 0; e < run.Rows.Length; e++)
            {
                streamed.Add((run.FirstRow + run.Rows[e], run.Targets[e], run.Weights[e]));
            }
        }

        Assert.Equal(graph.Edges.OrderBy(edge => (edge.U / k, edge.V, edge.U)), streamed);
    }

    private static void AssertAllAgree(string shape, int seed, int k, int l)
    {
        ParameterValues values = TestGraph.Values(k, l);
        var graph = TestGraph.Shaped(shape, seed, k, WeightedMatching.LimitsOf(values));
        Pair[] expected = graph.Reference(values);
        Assert.All(SubstreamBackends, backend => Assert.Equal(expected, graph.Solve(backend, values)));
    }

    /// <summary>G-SEQ as its paper describes it, in exact decimal arithmetic.</summary>
    private static Pair[] PlainGSeq(TestGraph graph, double epsilon)
    {
        double queueLimit = Math.Max(1, (3 * Math.Log(1 / epsilon) / epsilon) + 1);
        decimal[] potential = new decimal[graph.Vertices];
        Queue<Pair>[] queues = [.. potential.Select(_ => new Queue<Pair>())];
        List<Pair> stack = [];
        foreach ((uint u, uint v, uint weight) in graph.Edges)
        {
            decimal potentialSum = potential[u] + potential[v];
            if (weight == 0 || weight < (1 + (decimal)epsilon) * potentialSum)
            {
                continue;
            }

            stack.Add(new(u, v));
            foreach (uint end in new[] { u, v })
            {
                potential[end] += weight - potentialSum;
                queues[end].Enqueue(new(u, v));
                if (queues[end].Count > queueLimit)
                {
                    stack.Remove(queues[end].Dequeue());
                }
            }
        }

        stack.Reverse();
        return TestGraph.MatchInOrder(stack);
    }
}
