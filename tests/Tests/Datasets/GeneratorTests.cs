using Reproduce.Common;
using Reproduce.Datasets;
using Reproduce.Datasets.Generators;
using Reproduce.Datasets.Graphs;

namespace Reproduce.Tests.Datasets;

/// <summary>Checks that generated graphs are reproducible, and have the statistics that their models predict.</summary>
public class GeneratorTests
{
    [Theory]
    [InlineData("kronecker:12")]
    [InlineData("rmat:13")]
    [InlineData("rgg:14")]
    public void AGraphDependsOnItsSeedAndNotOnTheThreads(string generator)
    {
        static string Hash(string graph, int cores)
        {
            using var box = new Sandbox { Variables = { ["DOTNET_PROCESSOR_COUNT"] = $"{cores}" } };
            box.Run("run", box.Spec($"graphs: [{graph}]", "backends: [g-seq]", "repetitions: 1")).Expect(0);
            return Model.Results.Manifest.Read(box.PathOf("results/s/quick/manifest.json")).Graphs[0].Hash;
        }

        string onOneCore = Hash($"'{generator}'", cores: 1);
        Assert.Equal(onOneCore, Hash($"'{generator}'", cores: 7));
        Assert.NotEqual(onOneCore, Hash($"{{path: '{generator}', seed: 2}}", cores: 1));
    }

    [Fact]
    public void RmatTakesEachQuadrantWithItsProbabilityAtEveryLevel()
    {
        using Graph graph = Generate("rmat:13");
        Assert.Equal(16 << 13, graph.Sources.Length);
        (uint U, uint V)[] entries = [.. graph.Sources.Span().ToArray().Zip(graph.Targets.Span().ToArray())];
        for (int level = 0; level < 13; level++)
        {
            // Each level of the recursion decides one bit of the row and the same bit of the column.
            int[] counts = new int[4];
            foreach ((uint u, uint v) in entries)
            {
                uint rowBit = (u >> level) & 1;
                uint columnBit = (v >> level) & 1;
                counts[(2 * rowBit) + columnBit]++;
            }

            double[] shares = [.. counts.Select(count => (double)count / entries.Length)];
            Assert.Equal([0.45, 0.22, 0.22, 0.11], shares, (a, b) => Math.Abs(a - b) < 0.006);
        }
    }

    [Fact]
    public void KroneckerHasTheExpectedLoopsAndHub()
    {
        using Graph graph = Generate("kronecker:12");
        uint[] sources = [.. graph.Sources.Span()];
        uint[] targets = [.. graph.Targets.Span()];
        int loops = sources.Zip(targets).Count(entry => entry.First == entry.Second);
        (uint hub, int hubDegree) = sources.CountBy(u => u).MaxBy(count => count.Value);

        // A loop takes quadrant a or d at each of the 12 levels, and an entry in the hub's row takes a or b.
        double expectedLoops = sources.Length * Math.Pow(0.57 + 0.05, 12);
        double expectedHubDegree = sources.Length * Math.Pow(0.57 + 0.19, 12);
        Assert.Equal(1, loops / expectedLoops, tolerance: 0.15);
        Assert.Equal(1, hubDegree / expectedHubDegree, tolerance: 0.05);

        // The hub would be vertex 0 if the labels were not shuffled.
        Assert.NotEqual(0u, hub);
    }

    [Fact]
    public void AWindmillIsTrianglesThatShareVertex0()
    {
        using Graph graph = Generate("windmill:3");
        Assert.Equal(
            [(0, 1), (0, 2), (1, 2), (0, 3), (0, 4), (3, 4), (0, 5), (0, 6), (5, 6)],
            graph.Sources.Span().ToArray().Zip(graph.Targets.Span().ToArray(), (u, v) => ((int)u, (int)v))
        );
    }

    /// <summary>With seed 0 and item 0 the state starts at 0, where SplitMix64's outputs are well known.</summary>
    [Fact]
    public void TheRandomNumbersAreSplitMix64s()
    {
        var random = new SeededRandom(0, RandomPurpose.Edges);
        Assert.Equal(0xE220A8397B1DCDAFUL, random.Next());
        Assert.Equal(0x6E789E6AA1B965F4UL, random.Next());
        Assert.Equal(0x06C45D188009454FUL, random.Next());
    }

    [Theory]
    [InlineData("kronecker:0")]
    [InlineData("kronecker:31")]
    [InlineData("rmat:x")]
    [InlineData("rmat:4:0")]
    [InlineData("rmat:4:4:4")]
    public void ABadSizeIsRefused(string text) =>
        Assert.Contains("SCALE from 1 to 30", Assert.Throws<InputException>(() => Generate(text)).Message);

    private static Graph Generate(string text) => GeneratedGraph.Parse(text, default)!.Generate(seed: 1);
}
