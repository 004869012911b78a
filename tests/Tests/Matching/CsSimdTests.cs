using CsCheck;
using Reproduce.Cpu.Matching;
using Reproduce.Model.Results;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Tests.Matching;

public sealed class CsSimdTests : IDisposable
{
    private static readonly Gen<string> AnyShape = Gen.Int[0, TestGraph.Shapes.Count - 1]
        .Select(index => TestGraph.Shapes[index]);

    private readonly Sandbox _box = new();

    public static TheoryData<SimdPath> Paths =>
        [.. Enum.GetValues<SimdPath>().Where(path => path <= CsSimd.WidestPath)];

    [Theory]
    [MemberData(nameof(Paths))]
    public void EveryPathGivesListing1sEdgesInPlaceAndBlocked(SimdPath path) =>
        Gen.Select(AnyShape, Gen.Int, Gen.Int[1, 300], Gen.Int[1, 512])
            .Check(150, point =>
            {
                (string shape, int seed, int k, int l) = point;
                ParameterValues values = TestGraph.Values(k, l);
                var graph = TestGraph.Shaped(shape, seed, k, WeightedMatching.LimitsOf(values));
                Pair[] expected = graph.Reference(values);
                Assert.Equal(expected, graph.Solve(new CsSimd(path), values));
                Assert.Equal(expected, graph.Solve(new CsSimd(path), values.Without(WeightedMatching.K)));
            });

    /// <summary>The graph alternates between cliques, in which few edges win, and paths, in which most do.</summary>
    [Theory]
    [InlineData(64)]
    [InlineData(100)]
    [InlineData(256)]
    [InlineData(300)]
    [InlineData(512)]
    public void NeitherTheThreadsNorTheSwitchingOfTheFiltersChangesTheMatching(int substreams)
    {
        var random = new Random(substreams);
        List<(int, int, uint)> edges = [];
        for (int u = 1; u < 40_000; u++)
        {
            int placeInSection = u % 20_000;
            int firstNeighbour = placeInSection < 400 ? u - placeInSection : u - 1;
            for (int v = firstNeighbour; v < u; v++)
            {
                edges.Add((u, v, (uint)Math.Pow(1.03, substreams * random.NextDouble())));
            }
        }

        var graph = TestGraph.Of(40_000, edges);
        ParameterValues blocked = TestGraph.Values(16, substreams).With(WeightedMatching.Epsilon, "0.03");
        ParameterValues[] orders =
        [
            blocked,
            blocked.With(WeightedMatching.K, 4096),
            blocked.Without(WeightedMatching.K),
        ];
        Pair[] expected = graph.Reference(blocked);
        var runs =
            from path in Paths
            from order in orders
            from threads in (int[])[1, 2, 5]
            select (path.Data, order, threads);
        foreach ((SimdPath path, ParameterValues order, int threads) in runs)
        {
            Assert.Equal(expected, graph.Solve(new CsSimd(path), order.With(CommonParameters.SimdThreads, threads)));
        }
    }

    /// <summary>
    /// Most edges join near vertices and pass the filter, so it is left out. Rows are empty, short, or longer than a
    /// batch, and the larger ε needs a search for each weight's substreams.
    /// </summary>
    [Theory]
    [InlineData("0.1", 400)]
    [InlineData("0.3", 20_000_000)]
    public void LeavingOutTheFilterChangesNoEdge(string epsilon, int heaviest)
    {
        const int Vertices = 120_000;
        var random = new Random(heaviest);
        List<(int, int, uint)> edges = [];
        for (int u = 0; u < Vertices; u++)
        {
            int degree = u % 25_000 == 24_000 ? 5000 : random.Next(7);
            for (int v = u + 1; degree > 0 && v < Vertices; v += 1 + random.Next(3), degree--)
            {
                edges.Add((u, v, (uint)Math.Pow(heaviest, random.NextDouble())));
            }
        }

        var graph = TestGraph.Of(Vertices, edges);
        ParameterValues values = TestGraph.Values(32, 64).With(WeightedMatching.Epsilon, epsilon);
        Pair[] expected = graph.Reference(values);
        Assert.All(Paths, path =>
            Assert.Equal(expected, graph.Solve(new CsSimd(path.Data), values.Without(WeightedMatching.K)))
        );
    }

    [Fact]
    public void ARunInPlaceSaysSoAndIsNotResumedAsABlockedOne()
    {
        string spec = _box.Spec("graphs: ['kronecker:8']", "backends: [cs-simd]", "repetitions: 1", "optimum: none");
        _box.Run("run", spec).Expect(0);
        Row inPlace = _box.Table().Single();
        _box.Run("run", spec, "--set", "K=32", "--set", "simd_threads=1,2")
            .Expect(0, "ran cs-simd with K_given = false");
        IReadOnlyList<Row> blocked = _box.Table();

        Assert.Equal(("32", "false", "1"), (inPlace["K"], inPlace["K_given"], inPlace["simd_threads"]));
        Assert.All(blocked, row => Assert.Equal(("true", inPlace["objective"]), (row["K_given"], row["objective"])));
        Assert.Equal(inPlace["point_id"], blocked[0]["point_id"]);
        Assert.NotEqual(inPlace["point_id"], blocked[1]["point_id"]);
        Assert.Equal(Math.Min(2, Environment.ProcessorCount), blocked[1].Number("busy_cores"));
    }

    public void Dispose() => _box.Dispose();
}
