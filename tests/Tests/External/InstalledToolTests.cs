using System.IO.Compression;
using System.Text.RegularExpressions;
using Reproduce.Fpga.Simulation;

namespace Reproduce.Tests.External;

public sealed partial class InstalledToolTests : IDisposable
{
    private readonly Sandbox _box = new() { Cache = Places.SharedCache };

    [Fact]
    public void ThePackedToolFollowsTheTutorialOutsideAnyCheckoutAndBundlesItsSource()
    {
        Places.RequireSlow(VerilatorBuild.Verilator, Reports.Browser.Chromium, Places.Python, Runner.Machine.Git);
        _box.Execute(
                "dotnet",
                "pack",
                Path.Combine(Places.Root, "harness", "Cli"),
                "--no-build",
                "--disable-build-servers",
                "--output",
                "package"
            )
            .Expect(0);
        _box.Execute("dotnet", "tool", "install", "Reproduce", "--source", "package", "--tool-path", "the tool")
            .Expect(0);
        _box.Variables["PATH"] = $"{_box.PathOf("the tool")}:{Environment.GetEnvironmentVariable("PATH")}";

        // The manual's own commands, after the installation and as they stand.
        IEnumerable<string> blocks = ShellBlocks.Of("docs/tutorial.md").Skip(1);
        string[] printed = [.. blocks.Select(block => _box.Execute("sh", "-ec", block).Expect(0).Output)];

        string figure = File.ReadAllText(_box.PathOf("results/mine/quick/figures/mine.svg"));
        Assert.All([">mine (sim.)<", ">SC-OPT (sim.)<"], name => Assert.Contains(name, figure));
        string culprit = _box.Git("rev-parse", "HEAD~1");
        string range = $"{_box.Git("rev-parse", "first")[..10]}..{_box.Git("rev-parse", "HEAD")[..10]}";
        Assert.Matches($@"regression .* mine road:14 +cycles .* {range}(?s).*The exit code is 4", printed[2]);
        Assert.DoesNotMatch("regression .* sc-opt", printed[2]);
        Assert.StartsWith($"The first bad commit is {culprit} Shorten the bursts", printed[3]);
        Assert.Contains(
            "4 points ran again with verified answers, and gave the same objectives and, in 4,",
            printed[4]
        );
        Assert.Single(_box.Table(run: "results/program/smoke").Select(row => row["objective"]).Distinct());

        const string furtherCommands = """
            reproduce plan moms-fig11
            reproduce new py --example python
            reproduce run py.yaml --scale smoke --backend py
            """;
        _box.Execute("sh", "-ec", furtherCommands).Expect(0);
        Assert.InRange(Assert.Single(_box.Table(run: "results/py/smoke")).Number("approx_ratio")!.Value, 1, 2);
        using ZipArchive bundle = ZipFile.OpenRead(_box.PathOf("results/artifact.zip"));
        Assert.All(["hw/substream/sc_opt.sv", "experiments/moms/setup.yml", ".ci/run", "run-all.sh"], file =>
            Assert.NotNull(bundle.GetEntry($"source/{file}"))
        );
    }

    /// <summary>
    /// The sample's program is changed to take a culture with a decimal comma first, and its backend to fail if it is
    /// timed under tiered compilation.
    /// </summary>
    [Fact]
    public void TheSampleProjectRunsOnThePackedLibraryWhateverItsOwnRuntimeSettings()
    {
        Places.RequireSlow();
        string library = Path.Combine(Places.Root, "harness", "Library");
        _box.Execute("dotnet", "pack", library, "--no-build", "--disable-build-servers", "--output", "package")
            .Expect(0);
        _box.Execute("cp", "-r", Path.Combine(Places.Root, "examples", "csharp"), "sample").Expect(0);
        void Edit(string name, string text, string replacement)
        {
            string before = File.ReadAllText(_box.PathOf(name));
            Assert.Contains(text, before);
            _box.Write(name, before.Replace(text, replacement));
        }

        Edit(
            "sample/Program.cs",
            "return App.Run",
            """
            var culture = (System.Globalization.CultureInfo)System.Globalization.CultureInfo.InvariantCulture.Clone();
            culture.NumberFormat.NumberDecimalSeparator = ",";
            culture.NumberFormat.NumberGroupSeparator = ".";
            System.Globalization.CultureInfo.DefaultThreadCurrentCulture = culture;
            return App.Run
            """
        );
        Edit(
            "sample/SortedGreedy.cs",
            "Array.Clear(_isMatched);",
            """
            Array.Clear(_isMatched);
            if (!File.ReadAllText("/proc/self/environ").Contains("DOTNET_TieredCompilation=0")) Environment.Exit(9);
            """
        );

        // The build has already fetched every other package, so this needs no network.
        string fetched = _box.Execute("dotnet", "nuget", "locals", "global-packages", "--list")
            .Output.Split("global-packages: ")[1]
            .Trim();
        string[] restore =
        [
            "--source",
            _box.PathOf("package"),
            "--source",
            fetched,
            "--packages",
            _box.PathOf("packages"),
        ];
        _box.Execute(["dotnet", "build", "sample", "--disable-build-servers", "--output", "built", .. restore])
            .Expect(0);

        _box.Variables.Remove(Runner.Workers.WorkerRuntime.QuickStartVariable);
        _box.Variables["REPRODUCE_CHROMIUM"] = "none";
        string[] host = ["dotnet", "built/Sample.dll"];
        _box.Write(
            "s.yaml",
            "extends: sample/sample.yaml\nname: s\ngraphs: ['kronecker:8']\nrepetitions: 1\nfigures: []"
        );
        _box.Execute([.. host, "run", "s.yaml"]).Expect(0);
        IReadOnlyList<Model.Results.Row> rows = _box.Table();
        Assert.Equal("0.1", rows[0]["epsilon"]);
        Assert.InRange(rows[2].Number("approx_ratio")!.Value, 1, 2);
        Assert.All(rows, row => Assert.InRange(row.Number("time_s")!.Value, 1e-9, 1));
        Assert.Equal(_box.Run("plan", "fig10").Output, _box.Execute([.. host, "plan", "fig10"]).Expect(0).Output);
        string[] listed = _box.Execute([.. host, "backends", "cs-seq"]).Expect(0).Output.Split('\n');
        Assert.DoesNotContain(listed, line => Regex.IsMatch(line, @"\b0,\d"));
    }

    [Fact]
    public void EveryCommandsHelpHasAnExampleWhoseOptionsItLists()
    {
        string help = _box.Run("--help").Expect(0).Output;
        string commandLines = help.Split("Commands:\n")[1].Split("\n\n")[0];
        string[] commands = [.. commandLines.Split('\n').Select(line => line.Trim().Split(' ')[0])];
        Assert.Contains("doctor", commands);
        foreach (string command in commands)
        {
            string[] halves = _box.Run(command, "--help").Expect(0).Output.Split("Examples:");
            Assert.Contains($"  reproduce {command}", halves[1]);
            Assert.All(halves[1].Split().Where(word => word.StartsWith("--", StringComparison.Ordinal)), option =>
                Assert.Contains(option, halves[0])
            );
        }
    }

    [Fact]
    public void AStarterOfEveryProblemIsAValidSpecAndNothingIsOverwritten()
    {
        string[] problems = ["weighted-matching", "bipartite-matching", "pagerank", "min-label", "sssp", "bfs"];
        foreach (string problem in problems)
        {
            _box.Run("new", problem, "--problem", problem).Expect(0);
            string[] lines = File.ReadAllLines(_box.PathOf($"{problem}.yaml"));
            File.WriteAllLines(
                _box.PathOf($"all-{problem}.yaml"),
                lines.Select(line => CommentedKey().Replace(line, "$1$2"))
            );
        }

        Assert.Contains(
            "mine",
            _box.Run(["plan", .. problems.Select(problem => $"all-{problem}.yaml")]).Expect(0).Output
        );
        _box.Write("bfs.yaml", "mine");
        _box.Run("new", "bfs").Expect(2, "is there already");
        Assert.Equal("mine", File.ReadAllText(_box.PathOf("bfs.yaml")));
    }

    [Fact]
    public void AShippedSpecsNameStandsForItsPathUnlessAFileHasThatName()
    {
        Assert.Contains("rmat:", _box.Run("plan", "moms-fig13").Expect(0).Output);
        _box.Run("plan", "fig10.yaml").Expect(2, "for the shipped spec write 'fig10'");
        _box.Write("fig10", "extends: fig9\nname: my-own\n");
        Assert.Contains("my-own", _box.Run("plan", "fig10").Expect(0).Output);
    }

    public void Dispose() => _box.Dispose();

    [GeneratedRegex(@"^( *)# (- name.*|sweep:|  \w+: .*)$")]
    private static partial Regex CommentedKey();
}
