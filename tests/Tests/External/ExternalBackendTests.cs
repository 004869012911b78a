using Reproduce.External;
using Reproduce.Model.Results;

namespace Reproduce.Tests.External;

public sealed class ExternalBackendTests : IDisposable
{
    private const string PathOfFourVertices = "graphs: [g.txt]";

    private readonly Sandbox _box = new();

    public ExternalBackendTests() => _box.Write("g.txt", "1 2 5\n2 3 9\n3 4 5\n");

    [Theory]
    [InlineData("weighted-matching", "suitor", "road:6")]
    [InlineData("bipartite-matching", "cpu", "rmat:6:2")]
    [InlineData("bfs", "cpu", "road:6")]
    [InlineData("sssp", "cpu", "road:6")]
    [InlineData("sssp", "cpu", "rmat:6:2")]
    [InlineData("pagerank", "cpu", "rmat:6:2")]
    [InlineData("min-label", "cpu", "rmat:6:2")]
    public void AProgramWrittenFromTheManualAgreesWithABuiltInBackendInEveryFormat(
        string problem,
        string builtIn,
        string graph
    )
    {
        Places.Require(Places.Python);
        File.Copy(Path.Combine(Places.Root, "tests", "Tests", "External", "solver.py"), _box.PathOf("solver.py"));
        bool traverses = problem is "bfs" or "sssp";
        string sourceArgument = traverses ? ", '{source}'" : "";
        List<string> lines = ["name: s", $"problem: {problem}", $"graphs: ['{graph}']", "repetitions: 1"];
        if (traverses)
        {
            lines.Add("sweep: {sources: 2}");
        }

        lines.AddRange("backends:", $"  - {builtIn}");
        foreach (string format in GraphFiles.Formats)
        {
            string arguments = $"{problem}, {format}, '{{graph}}', '{{output}}', '{{rows}}'{sourceArgument}";
            lines.Add($"  - {{name: {format}, input: {format}, command: [python3, solver.py, {arguments}]}}");
        }

        // METIS's format cannot hold a directed graph, so that point is unavailable.
        bool directed = graph.StartsWith("rmat", StringComparison.Ordinal) && problem != "bipartite-matching";
        _box.Write("s.yaml", string.Join('\n', lines));
        _box.Run("run", "s.yaml").Expect(directed ? 3 : 0);

        IReadOnlyList<Row> rows = _box.Table();
        Assert.Equal(directed ? ["metis"] : [], rows.Where(row => !row.IsOk).Select(row => row["backend"]));
        Assert.Single(rows.Where(row => row.IsOk).Select(row => row["objective"]).Distinct());

        // The program prints 0.25 s for each run, and a traversal takes one run for each of its two sources.
        double seconds = traverses ? 0.5 : 0.25;
        foreach (Row row in rows.Skip(1).Where(row => row.IsOk))
        {
            Assert.Equal((seconds, "program"), (row.Number("time_s"), row["timed_by"]));
        }
    }

    [Fact]
    public void EachFaultCostsOnePointAndLeavesNoProcess()
    {
        (string Name, string Script, string Status, string Said)[] programs =
        [
            ("right", "sleep 600 &\nsetsid sleep 600 &\necho 2 3 >\"$2\"", "ok", ""),
            ("twice", "printf '1 2\\n2 3\\n' >\"$2\"", "wrong", "2"),
            ("absent", "echo 1 4 >\"$2\"", "wrong", "edge"),
            ("light", "echo 1 2 >\"$2\"", "wrong", "optimum"),
            (
                "zero",
                "echo 0 1 >\"$2\"",
                "wrong",
                "line 1 of the answer, '0 1', has '0' where an id from 1 to 4 belongs"
            ),
            ("silent", "true", "wrong", "wrote no file"),
            ("pipe", "mkfifo \"$2\"", "wrong", "optimum"),
            (
                "crash",
                "echo my last words >&2\nkill -SEGV $$",
                "failed",
                "crashed with signal 11. It last said: my last words"
            ),
            ("prints", "yes", "failed", "printed over 16 MiB"),
            (
                "writes",
                "while :; do head -c 500000 /dev/zero; sleep 0.02; done >\"$2\"",
                "failed",
                "more than any answer takes"
            ),
            ("clock", "echo 2 3 >\"$2\"\necho time_s -1", "failed", "Print 'time_s SECONDS'"),
            ("hang", "echo waiting >&2\nsetsid sleep 600 &\nsleep 600", "timeout", "did not finish"),
        ];
        List<string> lines = [PathOfFourVertices, "repetitions: 2", "timeout: 5s", "backends:"];
        foreach ((string name, string script, _, _) in programs)
        {
            _box.Script(name, script);
            lines.Add(Declaration(name, ", guarantee: 1.5"));
        }

        _box.Run("run", _box.Spec([.. lines])).Expect(1);

        IReadOnlyList<Row> rows = _box.Table();
        Assert.Equal(
            programs.Select(program => (program.Name, program.Status)),
            rows.Select(row => (row["backend"], row["status"]))
        );
        Assert.All(programs.Zip(rows), pair => Assert.Contains(pair.First.Said, pair.Second["message"]));
        Assert.Equal(("9", "2", "whole-run"), (rows[0]["objective"], rows[0]["runs"], rows[0]["timed_by"]));
        Assert.Equal("waiting\n", File.ReadAllText(_box.PathOf($"results/s/quick/logs/{rows[^1]["point_id"]}.txt")));
        Assert.Empty(_box.Processes());
    }

    [Fact]
    public void AnEmptyAnswerIsWrongEvenWithoutAGuarantee()
    {
        _box.Script("empty", ": >\"$2\"");
        _box.Run("run", _box.Spec(PathOfFourVertices, "repetitions: 1", "backends:", Declaration("empty", "")))
            .Expect(1);

        Row row = Assert.Single(_box.Table());
        Assert.Equal("wrong", row["status"]);
        Assert.Contains("the matching is empty", row["message"]);
    }

    [Fact]
    public void AChangedProgramIsMeasuredAgainAndTheOthersAreKept()
    {
        _box.Script("source", "echo 2 3 >\"$2\"");
        string spec = _box.Spec(
            PathOfFourVertices,
            "repetitions: 1",
            "backends:",
            "  - suitor",
            "  - name: mine",
            "    build: [cp, -f, source, '{build}/made']",
            "    command: ['{build}/made', '{graph}', '{output}']"
        );
        _box.Run("run", spec).Expect(0, "2 points to run");
        _box.Run("run", spec).Expect(0, "0 points to run");
        File.Delete(_box.PathOf("source"));
        _box.Script("source", "printf '1 2\\n4 3\\n' >\"$2\"");
        _box.Run("run", spec).Expect(0, "1 point to run, 1 already stored");
        Assert.Equal("10", _box.Table()[1]["objective"]);

        File.Delete(_box.PathOf("source"));
        _box.Run("run", spec).Expect(1, "its build step failed");
    }

    [Fact]
    public void ParametersAndTheEnvironmentArriveAsTextAndOnlyRunRunsAnything()
    {
        _box.Script("mine", "echo 2 3 >\"$2\"\nprintf '%s|' \"$3\" \"$4\" \"$MODE\" >>seen");
        string spec = _box.Spec(
            PathOfFourVertices,
            "repetitions: 1",
            "sweep: {K: [4, 8]}",
            "backends:",
            "  - g-seq",
            "  - name: mine",
            "    build: [touch, built]",
            "    parameters: {note: '$(touch x); {L}', size: {default: 3, max: 9}}",
            "    env: {MODE: '{size}'}",
            "    command: [./mine, '{graph}', '{output}', '{note}', '{{{vertices}}}']"
        );
        _box.Run("plan", spec).Expect(0);
        _box.Run("plan", spec, "--set", "size=10").Expect(2, "size is '10'");
        Assert.False(File.Exists(_box.PathOf("built")));

        _box.Run("run", spec, "--backend", "mine", "--set", "size=7").Expect(0, "1 point to run");
        Assert.Equal("$(touch x); {L}|{4}|7|$(touch x); {L}|{4}|7|", File.ReadAllText(_box.PathOf("seen")));
        File.Delete(_box.PathOf("built"));
        _box.Run("report", "results/s/quick").Expect(0);
        Assert.False(File.Exists(_box.PathOf("built")) || File.Exists(_box.PathOf("x")));
    }

    [Fact]
    public void GapIsUnavailableWithoutItsBinariesAndOtherwiseTimedOnlyAfterItsOwnCheck()
    {
        Places.Require(Places.Python);
        _box.Write(
            "s.yaml",
            "extends: gap\nname: s\nfigures: []\nscales: {quick: {graphs: [g.txt], repetitions: 1}}\n"
        );
        _box.Write("g.txt", "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2\n");
        _box.Variables["REPRODUCE_GAP"] = _box.PathOf("gap");
        _box.Run("run", "s.yaml", "--backend", "gap", "--set", "gap_delta=1").Expect(3, "Set REPRODUCE_GAP");

        foreach (string kernel in (string[])["bfs", "sssp", "pr_spmv", "cc"])
        {
            string verdict = kernel == "cc" ? "FAIL" : "PASS";
            _box.Script($"gap/{kernel}", $"echo Verification: {verdict}\necho 'Trial Time:   0.5'");
        }

        Outcome outcome = _box.Run("run", "s.yaml", "--backend", "gap", "--set", "gap_delta=1");
        outcome.Expect(1, "GAP rejected its own answer");
        Assert.Contains("timing only, not verified", outcome.Output);
        Assert.Equal(
            ["1.5 true", "1 true", "0.5 true", " "],
            _box.Table().Select(row => $"{row["time_s"]} {row["timing_only"]}{row["objective"]}{row["edges_per_s"]}")
        );
    }

    [Fact]
    public void TheUnpackagedBipartitePeersAreChargedTheirInitialMatchings()
    {
        Places.Require(Places.Python);
        _box.Write("s.yaml", "extends: peers\nname: s\nfigures: []\nscales: {quick: {repetitions: 2}}\n");
        string[] run =
        [
            "run",
            "s.yaml",
            "--graph",
            "mesh:4",
            "--backend",
            "matchmaker",
            "--backend",
            "graft",
            "--set",
            "variant=3/0",
            "--set",
            "matrix=original",
        ];
        _box.Variables["REPRODUCE_MATCHMAKER"] = _box.Variables["REPRODUCE_GRAFT"] = _box.PathOf("programs");
        _box.Run(run).Expect(3, "Set REPRODUCE_MATCHMAKER", "Set REPRODUCE_GRAFT");

        _box.Script(
            "programs/mmaker",
            "printf 'Initial Match Time:0.25\\nMaximal Match Time:%s\\nMaximal Match Count:16\\n' 9 0.5"
        );
        _box.Script(
            "programs/msBFSGraft",
            "printf 'Computation time = 1\\nTotal time = 2 seconds\\nMatched Rows cardinality = 15\\n'"
        );
        _box.Run(run).Expect(0);
        Assert.Equal(["0.75 16", "3 15"], _box.Table().Select(row => $"{row["time_s"]} {row["matching_size"]}"));
        Assert.Equal("not-reproduced", _box.Table("claims.csv").Single(row => row["id"] == "same-size")["verdict"]);
    }

    [Theory]
    [InlineData("{name: x, command: './x {graph} {output}'}", "s.yaml:4:31: command must be a list")]
    [InlineData("{name: x, command: [./x, {graph}]}", "Put a placeholder in quotes")]
    [InlineData("{name: x, command: [./x, '{grpah}', '{output}']}", "Did you mean 'graph'?")]
    [InlineData("{name: x, command: [./x, '{graph}']}", "never told its output")]
    [InlineData("{name: x, command: [./x, '{graph}', '{output}'], input: mtx}", "matrix-market")]
    [InlineData("{name: x, command: [./x, '{graph}', '{output}'], guarantee: 0.5}", "the guarantee is '0.5'")]
    [InlineData("{name: x, command: [./x, '{graph}', '{output}'], parameters: {time_s: 1}}", "'time_s'")]
    [InlineData("{name: cs-seq, command: [./x, '{graph}', '{output}']}", "'cs-seq'")]
    public void ABadDeclarationIsLocatedAndExplained(string declaration, string said) =>
        _box.Run("plan", _box.Spec(PathOfFourVertices, $"backends: [{declaration}]")).Expect(2, "s.yaml:4:", said);

    public void Dispose() => _box.Dispose();

    private static string Declaration(string name, string moreKeys) =>
        $"  - {{name: {name}, command: [./{name}, '{{graph}}', '{{output}}']{moreKeys}}}";
}
