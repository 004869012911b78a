using CsCheck;
using Reproduce.Cli;
using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Tests.Analytics;

public sealed class AnalyticsBackendTests : IDisposable
{
    private readonly Sandbox _box = new();
    private readonly Arena _memory = new();

    public static MatrixTheoryData<string, string> Measured =>
        new(["pagerank", "min-label", "sssp", "bfs"], ["cpu", "opencl"]);

    public static IBackend Backend(string problem, string name)
    {
        IBackend backend = BackendList.All.Single(backend =>
            backend.Info.Problem.Name == problem && backend.Info.Name == name
        );
        Places.Require(backend.WhyUnavailable());
        return backend;
    }

    [Theory]
    [MemberData(nameof(Measured))]
    public void SmallGraphsGetTheAnswersOfPlainRelaxation(string problem, string name)
    {
        IBackend backend = Backend(problem, name);
        ParameterValues values = TestDigraph.Values("source=0 threads=2 iterations=3 work_group=8");
        int cases = name == "cpu" ? 300 : 12;
        TestDigraph.Small.Check(cases, graph =>
        {
            IAnswer answer = graph.Solve(backend, values).Answer;
            if (answer is Distances distances)
            {
                Assert.Equal(graph.DistancesFrom(0, weighted: problem == "sssp"), distances.BySource[0]);
            }
            else if (answer is Labels labels)
            {
                Assert.Equal(graph.LeastLabels(), labels.Ranks);
            }
            else
            {
                // The ranks sum to 0.15 if every vertex is a sink, and to 1 if none is.
                Assert.InRange(((Ranks)answer).Values.Sum(), 0.149f, 1.001f);
            }
        });
    }

    /// <summary>These graphs are large enough for parallel steps and for bottom-up steps.</summary>
    [Theory]
    [MemberData(nameof(Measured))]
    public void LargeGraphsAreSolvedOnAnyThreads(string problem, string name)
    {
        IBackend backend = Backend(problem, name);
        string[] graphs =
        [
            "rmat:15",
            "{path: 'kronecker:15:8', transforms: [relabel]}",
            "rgg:14",
            "{path: 'rmat:16:2', transforms: [relabel]}",
        ];
        int[] threadCounts = name == "cpu" ? [1, 2, 5] : [1];
        foreach (string graph in graphs)
        {
            Digraph view = TestDigraph.Load((DigraphProblem)backend.Info.Problem, graph, _box, _memory);
            HashSet<double?> objectives = [];
            foreach (int threads in threadCounts)
            {
                Solved solved = TestDigraph.Solve(view, backend, TestDigraph.Values($"threads={threads} sources=3"));
                objectives.Add(solved.Verdict.Objective);
            }

            Assert.Single(objectives);
        }
    }

    /// <summary>The graph is large and skewed enough to be renumbered, and does not fill its last block.</summary>
    [Theory]
    [InlineData("iterations=3 threads=1")]
    [InlineData("iterations=4 threads=2 sinks=spread")]
    public void RanksOfARenumberedGraphComeBackInItsOwnOrder(string settings)
    {
        const int Vertices = 270_001;
        var random = new Random(1);
        int Hub() => (int)((long)(Vertices * Math.Pow(random.NextDouble(), 8)) * 7919 % Vertices);
        IEnumerable<string> arcs = Enumerable.Range(0, Vertices).Select(v => $"{Hub()} {v}");
        _box.Write("hubs.txt", string.Join('\n', arcs));
        Digraph view = TestDigraph.Load(PageRank.Problem, _box.PathOf("hubs.txt"), _box, _memory);

        Solved solved = TestDigraph.Solve(view, Backend("pagerank", "cpu"), TestDigraph.Values(settings));
        Assert.Null(solved.Verdict.Fault);
    }

    [Theory]
    [InlineData("min-label")]
    [InlineData("sssp")]
    [InlineData("bfs")]
    public void ALongPathIsWalkedToItsEnd(string problem)
    {
        foreach ((string name, int length) in new[] { ("cpu", 200_000), ("opencl", 1000) })
        {
            Solved solved = TestDigraph
                .Path(length)
                .Solve(Backend(problem, name), TestDigraph.Values("source=0 threads=2"));

            // The objective counts the distinct labels, or the vertices reached.
            Assert.Equal(problem == "min-label" ? 1 : length, solved.Verdict.Objective);
        }
    }

    /// <summary>Such lengths send entries beyond the ring of buckets, and some distances beyond 32 bits.</summary>
    [Fact]
    public void OutliersAndLengthsOfEveryMagnitudeGiveTheDistancesOfPlainRelaxation() =>
        Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 2].Select(rarity => Math.Pow(0.05, rarity)), Gen.Int[1, 3])
            .Check(60, point =>
            {
                (int seed, double shareOfOutliers, int threads) = point;
                var random = new Random(seed);
                uint Length(uint usual) =>
                    random.NextDouble() < shareOfOutliers ? (uint)Math.Pow(4e9, random.NextDouble()) : usual;
                var drawn = TestDigraph.Drawn(seed, 1500);
                var graph = new TestDigraph(drawn.Count, [.. drawn.Arcs.Select(arc => (arc.U, arc.V, Length(arc.W)))]);
                IAnswer answer = graph
                    .Solve(Backend("sssp", "cpu"), TestDigraph.Values($"source=0 threads={threads}"))
                    .Answer;
                Assert.Equal(graph.DistancesFrom(0, weighted: true), ((Distances)answer).BySource[0]);
            });

    [Fact]
    public void OneLengthChangesOneEdgeInBothDirections()
    {
        _box.Write("g.mtx", "%%MatrixMarket matrix coordinate integer symmetric\n3 3 3\n1 1 9\n2 1 5\n3 2 7\n");
        string[] solve =
        [
            "solve",
            "sssp",
            "g.mtx",
            "--set",
            "source=3",
            "--set",
            "one_length=2000000000",
            "--output",
            "d.txt",
        ];
        _box.Run(solve).Expect(0);
        Assert.Equal(["1 2000000007", "2 7", "3 0"], File.ReadAllLines(_box.PathOf("d.txt")));

        _box.Write("g.mtx", "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 2 7\n");
        _box.Run(solve).Expect(2, "one_length needs whole lengths");
    }

    [Fact]
    public void DistancesBeyond32BitsAreExactOnTheCpuAndUnavailableOnADevice()
    {
        var graph = new TestDigraph(4, [(0, 1, 4_000_000_000), (1, 2, 294_967_294), (2, 3, 1)]);
        ParameterValues values = TestDigraph.Values("source=0");
        var onCpu = (Distances)graph.Solve(Backend("sssp", "cpu"), values.With("delta", 1)).Answer;
        Assert.Equal([0, 4_000_000_000, 4_294_967_294, 4_294_967_295], onCpu.BySource[0]);

        IBackend device = Backend("sssp", "opencl");
        UnavailableException error = Assert.Throws<UnavailableException>(() => graph.Solve(device, values));
        Assert.Contains("4,294,967,295 from the source", error.Message);

        // The sum along the last arc overflows, but no distance does.
        TestDigraph withCycle = graph with { Arcs = [.. graph.Arcs[..2], (2, 1, 9)] };
        Assert.Equal(3, withCycle.Solve(device, values).Verdict.Objective);
    }

    [Theory]
    [MemberData(nameof(Measured))]
    public void PublicGraphsGetTheirPublishedAnswers(string problem, string name)
    {
        IBackend backend = Backend(problem, name);
        PublishedAnswers.Check((DigraphProblem)backend.Info.Problem, _box, (graph, values) =>
            TestDigraph.Solve(graph, backend, values)
        );
    }

    [Fact]
    public void SpreadingTheSinksGivesGraphalyticsRanks()
    {
        Digraph graph = TestDigraph.Load(
            PageRank.Problem,
            Places.Public("graphs/graphalytics/example-directed.e"),
            _box,
            _memory
        );
        Solved solved = TestDigraph.Solve(
            graph,
            Backend("pagerank", "cpu"),
            TestDigraph.Values("iterations=2 sinks=spread")
        );
        PublishedAnswers.AssertMatches("example-directed-PR", graph, solved.Answer);
        Assert.Equal(1, solved.Verdict.Objective);
    }

    public void Dispose()
    {
        _memory.Dispose();
        _box.Dispose();
    }
}
