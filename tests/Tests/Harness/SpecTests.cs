using System.Text;
using Reproduce.Cli;
using Reproduce.Common;
using Reproduce.Common.Yaml;
using Reproduce.Model.Specs;
using Reproduce.Problems;
using Reproduce.Reports.Figures;
using Reproduce.Runner.Planning;

namespace Reproduce.Tests.Harness;

public sealed class SpecTests : IDisposable
{
    private const string Basics = "graphs: ['rmat:4']\nbackends: [cs-seq, cs-par]\n";

    private static readonly SpecOverrides NoOverrides = new([], [], []);
    private static readonly string Experiments = Path.Combine(Places.Root, "experiments");

    private readonly Sandbox _box = new();

    public static TheoryData<string, string> BadSpecs =>
        new()
        {
            { Basics + "sweep:\n  treads: 4", "s.yaml:6:3: unknown parameter 'treads'. Did you mean 'threads'?" },
            { Basics + "repetition: 4", "s.yaml:5:1: unknown key 'repetition'. Did you mean 'repetitions'?" },
            { Basics + "graphs: [a]", "s.yaml:5:1: the key 'graphs' is repeated from line 3" },
            { Basics + "sweep: {ε: 0.1, epsilon: 0.2}", "s.yaml:5:17: 'ε' and 'epsilon' are one key" },
            {
                Basics + "sweep: {L: [8, 513]}",
                "s.yaml:5:16: L is '513', which weighted-matching does not take. Use a whole number from 1 to 512"
            },
            { Basics + "sweep: {K: 2.5}", "s.yaml:5:12: K is '2.5'" },
            { Basics + "sweep: {epsilon: '0,1'}", "with a point as its decimal mark" },
            { Basics + "sweep: {epsilon: .nan}", "s.yaml:5:18: epsilon is '.nan'" },
            { Basics + "sweep: {K: []}", "s.yaml:5:12: K is empty" },
            {
                Basics + "sweep: {L: 512}",
                "s.yaml:3:10: at L = 512 and epsilon = 0.1, the generated weights of rmat:4 would overflow"
            },
            { Basics + "sweep: {platform: harp3}", "Did you mean 'harp2'?" },
            { Basics + "repetitions: 0", "s.yaml:5:14: repetitions is '0'" },
            { Basics + "timeout: soon", "s.yaml:5:10: timeout is 'soon'" },
            { Basics + "version: 2", "s.yaml:5:10: the spec has version 2" },
            { Basics + "scales: {quick: {}, smoke: {sweep: {K: 0}}}", "s.yaml:5:40: K is '0'" },
            { Basics + "scales: {smok: {}}", "Did you mean 'smoke'?" },
            { Basics + "scales: {smoke: {}}", "s.yaml:5:9: the spec has no 'quick' scale" },
            {
                Basics + "figures: [{kind: box, x: K, y: edge_per_s}]",
                "s.yaml:5:32: unknown column 'edge_per_s'. Did you mean 'edges_per_s'?"
            },
            { Basics + "figures: [{kind: bxo}]", "s.yaml:5:18: unknown kind of figure 'bxo'" },
            { Basics + "figures: [{kind: table, columns: time_s, log_y: true}]", "unknown key 'log_y'" },
            { Basics + "figures: [{kind: box, x: K, y: status}]", "s.yaml:5:32: 'status' holds text" },
            { Basics + "figures: [{kind: trace, y: time_s}]", "no backend of the spec records 'time_s' step by step" },
            { Basics + "scales: {quick: {}, smoke: {figures: [{kind: box, x: K}]}}", "'y' is missing" },
            { Basics + "figures: [{kind: box, x: K, y: time_s, name: ../up}]", "cannot be a file's name" },
            {
                Basics + "claims: [{id: a, says: b, kind: value, of: time_s, expect: 1, where: {backend: g-seq}}]",
                "s.yaml:5:71: no point of the spec, at any scale, has backend = g-seq"
            },
            { Basics + "claims: [{id: a, says: b, kind: order, of: time_s, over: K, expect: [32, 7]}]", "has K = 7" },
            {
                Basics + "claims: [{id: a, says: b, kind: trend, of: time_s, over: K, expect: up}]",
                "unknown trend 'up'"
            },
            {
                Basics + "claims: [{id: a, says: b, kind: value, of: time_s, expect: 1, tolerance: 10}]",
                "Use a share below 1"
            },
            {
                Basics + "figures: [{kind: bar, x: K, y: time_s, relative_to: {backend: exact}}]",
                "has backend = exact"
            },
            { Basics + "exclude: [{backend: [cs-seq, cs-par]}]", "leaves no point" },
            { Basics + "parts: {a: none}", "s.yaml:5:8: every part is 'none'" },
            { Basics + "extends: s.yaml", "s.yaml:5:10: 'extends' leads back" },
            { Basics + "extends: gone.yaml", "s.yaml:5:10: there is no file" },
            { Basics + "sweep: {K: [4\ntitle: x", "this is not valid YAML" },
            { Basics + "sweep:\n\tK: 4", "s.yaml:6:1: the line is indented with a tab" },
            { Basics + "title: \"\\UFFFFFFFF\"", "this is not valid YAML" },
            { Basics + "title: &a [*a]", "s.yaml:5:12: the alias 'a' has no finished anchor" },
            { Basics + "---\nname: other", "a second document" },
            { "graphs: [gone.mtx]\nbackends: [cs-seq]", "s.yaml:3:10: there is no graph file" },
            { "graphs: ['kroneker:9']\nbackends: [cs-seq]", "Did you mean 'kronecker'?" },
            { "graphs: ['rmat:4', {path: 'rmat:4', seed: 2}]\nbackends: [cs-seq]", "Give each its own 'name'" },
            {
                "graphs: ['rmat:4']\nbackends: [cs-sec]",
                "s.yaml:4:12: unknown backend 'cs-sec'. Did you mean 'cs-seq'?"
            },
            {
                "graphs: ['rmat:4']\nbackends: [sc-opt]\nsweep: {K: 2048}",
                "s.yaml:5:12: K is '2048', which sc-opt does not take"
            },
            {
                "graphs: ['rmat:4']\nbackends: [{name: cs-seq, sweep: {threads: 2}}]",
                "s.yaml:4:35: unknown parameter 'threads'"
            },
            { "graphs: ['rmat:4']", "s.yaml:1:1: 'backends' is missing" },
        };

    private Planner Planner => new(App.RegistryOf(BackendList.All), _box.Graphs(), FigureKinds.Check);

    [Theory]
    [MemberData(nameof(BadSpecs))]
    public void ABadSpecIsRefusedWithItsPlaceAndRemedy(string body, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Points(body)).Message);

    [Fact]
    public void AHostileSpecExits2AndWritesNothing()
    {
        _box.Run("run", _box.Spec(NestedAliases(levels: 30, copies: 9))).Expect(2, "s.yaml:8:", "over 50,000 values");
        _box.Run("run", _box.Spec(NestedAliases(levels: 200, copies: 1))).Expect(2, "s.yaml:34:", "deeper than 32");
        _box.Run("run", _box.Spec("title: " + new string('[', 100_000))).Expect(2, "s.yaml:3:");

        string hundred = $"[{string.Join(',', Enumerable.Range(1, 100))}]";
        string hugeSweep = _box.Spec(Basics, $"sweep: {{K: {hundred}, L: {hundred}, threads: {hundred}}}");
        _box.Run("run", hugeSweep).Expect(2, "s.yaml:6:", "over 10,000 points");
        _box.Run("run", _box.Write("empty.yaml", "")).Expect(2, "empty.yaml:1: the file is empty");
        Assert.False(Directory.Exists(_box.PathOf("results")));
    }

    [Fact]
    public void ABackendIsNotRerunForAParameterThatDoesNotChangeIt()
    {
        _box.Write("whole.txt", "1 2 3\n");
        Assert.Equal(
            [
                "cs-seq K=32 L=64 epsilon=0.1",
                "cs-par K=32 L=64 epsilon=0.1 threads=1",
                "cs-par K=32 L=64 epsilon=0.1 threads=2",
            ],
            Points(Basics + "sweep: {threads: [1, 2], ε: [0.1, 0.10, 1e-1]}")
        );
        Assert.Equal(
            ["g-seq K=32 epsilon=0.1"],
            Points("graphs: [whole.txt]\nbackends: [g-seq]\nsweep: {L: [16, 32]}")
        );
        Assert.Equal(2, Points("graphs: ['rmat:4']\nbackends: [g-seq]\nsweep: {L: [16, 32]}").Length);
    }

    [Fact]
    public void TiesExclusionsAndABackendsOwnValuesShapeTheSweep()
    {
        const string Body =
            "graphs: ['rmat:4']\nbackends: [cs-seq, {name: cs-simd, sweep: {K: 1}}]\nsweep: {K: 8}\n"
            + "tie: [{L: [1, 2], ε: 0.6}, {L: 64, ε: 0.1}]\nexclude: [{backend: cs-seq, L: [1, 2]}]";
        Assert.Equal(
            [
                "cs-seq K=8 L=64 epsilon=0.1",
                "cs-simd K=1 L=1 epsilon=0.6",
                "cs-simd K=1 L=2 epsilon=0.6",
                "cs-simd K=1 L=64 epsilon=0.1",
            ],
            Points(Body).Order()
        );
        Assert.Equal(["cs-simd K=4 L=2 epsilon=0.6"], Points(Body, new([], ["cs-simd"], ["K=4", "L=2"])));
    }

    [Fact]
    public void AScaleAndAParentAreMergedKeyByKeyAndPathsFollowTheirSpec()
    {
        _box.Write("base/g.txt", "1 2\n");
        _box.Write(
            "base/b.yaml",
            "graphs: [g.txt]\nbackends: [cs-seq]\nsweep: {K: 2, L: 9, epsilon: 0.5}\nscales: {quick: {sweep: {K: 3}}}"
        );
        Assert.Equal(["cs-seq K=3 L=9 epsilon=0.25"], Points("extends: base/b.yaml\nsweep: {ε: 0.25}"));
    }

    [Fact]
    public void PartsShareWhatStandsOutsideThem()
    {
        const string Body = """
            graphs: ['rmat:4']
            sweep: {K: 5}
            parts:
              a: {backends: [cs-seq], sweep: {L: 2}}
              b: {backends: [g-seq], sweep: {L: 3}}
            scales: {quick: {parts: {b: {sweep: {K: 6}}}}}
            """;
        Assert.Equal(["cs-seq K=5 L=2 epsilon=0.1", "g-seq K=6 L=3 epsilon=0.1"], Points(Body));
    }

    [Fact]
    public void APartThatIsNoneIsLeftOut()
    {
        const string Body = """
            graphs: ['rmat:4']
            parts: {a: {backends: [cs-seq]}, b: {backends: [g-seq]}}
            scales: {quick: {parts: {a: none}}}
            """;
        Assert.Equal(["g-seq K=32 L=64 epsilon=0.1"], Points(Body));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void ASpecSavedOnWindowsIsTheSameSpec(string encodingName, bool hasByteOrderMark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string text = $"name: s\nproblem: weighted-matching\n{Basics}sweep:\n  ε: 0.5\n  threads: 1\n";
        byte[] mark = hasByteOrderMark ? encoding.GetPreamble() : [];
        string path = _box.Write("w.yaml", [.. mark, .. encoding.GetBytes(text.ReplaceLineEndings("\r\n"))]);
        Assert.Equal("cs-seq K=32 L=9 epsilon=0.5", PointsOf(path, new([], [], ["L=9"]))[0]);
    }

    [Theory]
    [InlineData("paper", 35, "kronecker:20")]
    [InlineData("quick", 35, "kronecker:15")]
    [InlineData("smoke", 10, "kronecker:10")]
    public void Fig10IsPlannedWithoutGeneratingAnything(string scale, int points, string graph)
    {
        string listing = _box.Run("plan", Path.Combine(Experiments, "fig10.yaml"), "--scale", scale).Expect(0).Output;
        Assert.Equal(points, listing.Split('\n').Count(line => line.StartsWith(graph, StringComparison.Ordinal)));
        Assert.Contains("of memory", listing);
        Assert.False(Directory.Exists(_box.Cache.Root));
    }

    [Fact]
    public void ASettingNeedBeKnownToOnlyOnePartsProblem()
    {
        Assert.Contains(
            "iterations",
            _box.Run("plan", "moms-fig16", "--backend", "cpu", "--set", "iterations=2,3").Expect(0).Output
        );
        _box.Run("plan", "moms-fig16", "--set", "K=4").Expect(2, "unknown parameter 'K'");
    }

    [Fact]
    public void AMergeKeySuppliesWhatAMapDoesNotSetItself()
    {
        const string Yaml = "a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc: {x: 3, <<: [*a, *b]}";
        YamlMap merged = YamlReader.Parse(Yaml, "f").AsMap("f")["c"]!.AsMap("c");
        Assert.Equal(["x=3", "y=1", "z=2"], merged.Entries.Select(entry => $"{entry.Key}={entry.Value.AsText("it")}"));
    }

    [Fact]
    public void EveryShippedSpecPlansAtEveryScaleAndTheSmallScalesNeedNoDownloads()
    {
        Assert.All(Directory.GetFiles(Experiments, "*.yaml", SearchOption.AllDirectories), path =>
        {
            var plans = SpecFile.Scales.ToDictionary(scale => scale, scale => Planner.Plan(path, scale, NoOverrides));
            Assert.Empty(plans["smoke"].MissingDatasets);
            Assert.Empty(plans["quick"].MissingDatasets);
            Assert.Equal(plans["real"].Graphs.Any(), plans["real"].MissingDatasets.Any());
            Assert.All(plans["real"].MissingDatasets, dataset => Assert.NotNull(dataset.Addresses[^1].Sha256));
            AssertClaimsAreComplete(plans["quick"]);
        });
    }

    [Fact]
    public void TheNightlySpecHasEveryBackend()
    {
        Plan nightly = Planner.Plan(Path.Combine(Experiments, "nightly.yaml"), "quick", NoOverrides);
        IEnumerable<IBackend> leftOut = BackendList.All.Except(nightly.Backends);
        Assert.Empty(leftOut);
    }

    public void Dispose() => _box.Dispose();

    /// <summary>Writes YAML in which each anchor is a list of several copies of the anchor before it.</summary>
    private static string NestedAliases(int levels, int copies)
    {
        List<string> lines = ["a0: &a0 x"];
        for (int level = 1; level <= levels; level++)
        {
            string aliases = string.Join(',', Enumerable.Repeat($"*a{level - 1}", copies));
            lines.Add($"a{level}: &a{level} [{aliases}]");
        }

        return string.Join('\n', lines);
    }

    /// <summary>
    /// Every spec has claims, but for the three that are about no paper. A claim cites its section, gives its reason,
    /// and has a requirement that keeps it from being judged on a user's own graph.
    /// </summary>
    private static void AssertClaimsAreComplete(Plan plan)
    {
        string[] withoutClaims = ["nightly", "clocks", "g-opt", "opencl", "peers-unseen", "gap-unseen"];
        Assert.Equal(withoutClaims.Contains(plan.Spec.Name), plan.Spec.Claims.Count == 0);
        foreach (ClaimSpec claim in plan.Spec.Claims)
        {
            Assert.True(claim.Reason.Length > 0 && (claim.Section.Length > 0 || claim.IsOurExpectation), claim.Id);
            bool hasRequirement = claim.Requires.Graph is not null || claim.Requires.Other is not null;
            Assert.True(hasRequirement || !plan.Graphs.Any(), claim.Id);
        }
    }

    private string[] Points(string body, SpecOverrides? overrides = null) =>
        PointsOf(_box.Spec(body), overrides ?? NoOverrides);

    private string[] PointsOf(string path, SpecOverrides overrides)
    {
        Plan plan = Planner.Plan(path, "quick", overrides);
        return [.. plan.Points.Select(point => $"{point.Backend.Info.Name} {point.IdentifyingValues}")];
    }
}
