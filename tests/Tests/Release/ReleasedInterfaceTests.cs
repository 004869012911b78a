using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Reproduce.Cli;
using Reproduce.Model.Results;
using Reproduce.Runner;

namespace Reproduce.Tests.Release;

/// <summary>
/// Holds today's program to the commands, specs, columns and exit codes of release 0.1, which are kept as fixtures.
/// The C# interface is checked by scripts/check-api.sh.
/// </summary>
public sealed class ReleasedInterfaceTests : IDisposable
{
    private static readonly string[] TinySpec = ["graphs: [\"kronecker:6\"]", "backends: [cs-seq]", "repetitions: 1"];

    private readonly Sandbox _box = new();

    [Fact]
    public void EveryReleasedCommandKeepsItsOptions()
    {
        foreach ((string command, string[] options) in ReadLists("commands.txt"))
        {
            string help = _box.Run([.. command.Split(' '), "--help"]).Expect(0).Output;
            Assert.Contains($"Usage:\n  reproduce {command} ", help);
            Assert.All(options, option => Assert.Contains($"\n  {option} ", help));
        }
    }

    [Fact]
    public void ReleasedSpecsStillPlan()
    {
        string[] specs = Directory.GetFiles(Released("specs"), "*.yaml", SearchOption.AllDirectories);
        string plans = _box.Run(["plan", .. specs, "--scale", "smoke"]).Expect(0).Output;
        Assert.Equal(10, plans.Split(" at smoke scale: ").Length - 1);
    }

    [Theory]
    [InlineData("weighted-matching", "647d50b7dc1145e7", 31075)]
    [InlineData("bipartite-matching", "d8230ca22395fefd", 248)]
    [InlineData("pagerank", "e2c896d3c52b215f", 0.9734375)]
    [InlineData("min-label", "0d97fa2cb17445ac", 9)]
    [InlineData("sssp", "cb072a0674d64d73", 992)]
    [InlineData("bfs", "5bf1bcce0f2126d7", 992)]
    public void SolveGivesTheReleasedColumnsIdentityAndObjective(string problem, string pointId, double objective)
    {
        _box.MeasuresInFastRuns = true;
        string printed = _box.Run("solve", problem, "kronecker:8", "--set", "threads=1", "--json").Expect(0).Output;
        JsonObject row = JsonNode.Parse(printed)!.AsObject();
        AssertHasReleasedColumns(problem, row.Select(cell => cell.Key));
        Assert.Equal(pointId, (string?)row["point_id"]);
        Assert.Equal(objective, (double?)row["objective"]);
    }

    [Fact]
    public void StoredFilesKeepTheReleasedColumns()
    {
        _box.MeasuresInFastRuns = true;
        string spec = _box.Spec(TinySpec);
        _box.Run("run", spec).Expect(0);
        foreach (string file in new[] { "points.csv", "samples.csv", "series.csv", "summary.csv", "claims.csv" })
        {
            AssertHasReleasedColumns(file, CsvTable.Read(_box.PathOf($"results/s/quick/{file}")).Header);
        }

        string comparison = _box.Run("compare", "results/s/quick", "results/s/quick", "--csv").Expect(0).Output;
        AssertHasReleasedColumns("compare", comparison.Split('\n')[0].Split(','));

        _box.Run("track", spec, "--history", "history.csv").Expect(0);
        AssertHasReleasedColumns("history", CsvTable.Read(_box.PathOf("history.csv")).Header);
    }

    /// <summary>The expected values are those that the release gave these points.</summary>
    [Fact]
    public void NewParametersAtTheirDefaultsKeepTheReleasedIdentities()
    {
        string spec = _box.Write(
            "s.yaml",
            """
            name: s
            repetitions: 1
            optimum: none
            graphs: ["kronecker:8"]
            parts:
              - {problem: weighted-matching, backends: [cs-simd], sweep: {simd_threads: 1}}
              - {problem: bipartite-matching, backends: [hk], sweep: {time_init: [false, true]}}
              - {problem: sssp, backends: [cpu], sweep: {threads: 2}}
            """
        );
        _box.Run("run", spec).Expect(0);
        ILookup<bool, Row> byTimingInit = _box.Table().ToLookup(row => row["time_init"] == "true");
        Assert.Equal(
            ["647d50b7dc1145e7", "b70a1497ca0fc4ef", "738bb973e97074ad"],
            byTimingInit[false].Select(row => row["point_id"])
        );
        Assert.False(byTimingInit[true].Single().Has("init_s"));

        _box.Run("track", spec, "--backend", "cs-simd", "--history", "history.csv").Expect(0);
        Assert.DoesNotContain("simd_threads", File.ReadAllText(_box.PathOf("history.csv")));
    }

    [Fact]
    public void SynthesisKeepsTheReleasedColumns()
    {
        var registry = new Registry(BackendList.All);
        var synthesis = registry.Problem(new("synthesis", default));
        AssertHasReleasedColumns("synthesis", Columns.Summary(registry.Declarations([synthesis])));
    }

    [Fact]
    public void EachOutcomeKeepsItsExitCode()
    {
        _box.Faulty = true;
        _box.Run("solve", "weighted-matching", "kronecker:6", "--backend", "faulty").Expect(0);
        _box.Run("solve", "weighted-matching", "kronecker:6", "--backend", "faulty", "--set", "fault=wrong").Expect(1);
        _box.Run("solve", "no-such-problem", "kronecker:6").Expect(2);
        _box.Run("solve", "weighted-matching", "wiki-Talk").Expect(3);

        IEnumerable<string> nights = Enumerable.Range(0, 40).Select(night => $"{night},{(night < 20 ? 10 : 20)}");
        _box.Run("changes", _box.Write("step.csv", string.Join('\n', nights))).Expect(4);
    }

    /// <summary>
    /// The other tests build and run tests/Faulty, which stands for a program written against the release.
    /// </summary>
    [Fact]
    public void TheFaultyProgramIsAsReleased()
    {
        string[] checksums = File.ReadAllLines(Released("faulty.sha256"));
        Assert.Equal(3, checksums.Length);
        foreach (string[] fields in checksums.Select(line => line.Split("  ")))
        {
            byte[] source = File.ReadAllBytes(Path.Combine(Places.Root, "tests", "Faulty", fields[1]));
            Assert.Equal(fields[0], Convert.ToHexStringLower(SHA256.HashData(source)));
        }
    }

    public void Dispose() => _box.Dispose();

    private static string Released(string name) => Places.Fixture($"release-0.1/{name}");

    /// <summary>Reads a file whose lines are a name, a colon, and a list of words.</summary>
    private static Dictionary<string, string[]> ReadLists(string file) =>
        File.ReadLines(Released(file))
            .Select(line => line.Split(':'))
            .ToDictionary(halves => halves[0], halves => halves[1].Split(' ', StringSplitOptions.RemoveEmptyEntries));

    /// <summary>New columns may come anywhere, but the released ones must all be there, in their order.</summary>
    private static void AssertHasReleasedColumns(string table, IEnumerable<string> columns)
    {
        string[] released = ReadLists("columns.txt")[table];
        Assert.Equal(released, columns.Where(released.Contains));
    }
}
