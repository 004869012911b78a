using CsCheck;
using Reproduce.Fpga.Simulation;
using Reproduce.Model.Results;
using Reproduce.Model.Specs;
using Reproduce.Runner.Workers;

namespace Reproduce.Tests.Harness;

public sealed class RoundTests : IDisposable
{
    private const string Tiny = "graphs: [g.txt]";

    private readonly Sandbox _box = new();

    public RoundTests() => _box.Write("g.txt", "1 2 5\n2 3 9\n3 4 5\n");

    [Theory]
    [InlineData("", 0, 0, "1 1 1 1 1 1 1 1 1 1")]
    [InlineData("repetitions: 3", 0, 0, "1 1 1")]
    [InlineData("repetitions: 13", 0, 0, "2 2 2 1 1 1 1 1 1 1")]
    [InlineData("repetitions: 7, rounds: 2", 0, 0, "4 3")]
    [InlineData("repetitions: 2, rounds: 8", 0, 0, "1 1")]
    [InlineData("rounds: 12", 9, 9, "1 1 1")]
    [InlineData("repetitions: 20", 10, 10, "2 2 2 2 2")]
    [InlineData("repetitions: 4", 2, 4, "1 1")]
    [InlineData("repetitions: 4", 6, 6, "")]
    public void RepetitionsAreSpreadOverRoundsAndToppedUpWithMore(
        string keys,
        int rounds,
        int repetitions,
        string sizes
    ) => Assert.Equal(sizes, string.Join(' ', MadeUpRun.Of(keys).Spec.Timing.Remaining(rounds, repetitions)));

    [Fact]
    public void ResumingAfterAnyRoundLeavesTheLaterRoundsAsTheyWere() =>
        Gen.Select(Gen.Int[1, 200], Gen.Int[1, 30])
            .Check(200, counts =>
            {
                (int repetitions, int rounds) = (
                    Math.Max(counts.Item1, counts.Item2),
                    Math.Min(counts.Item1, counts.Item2)
                );
                var timing = new RoundSpec(repetitions, rounds, Precision: null, TimeSpan.Zero);
                int[] whole = timing.Remaining(0, 0);
                Assert.Equal((rounds, repetitions), (whole.Length, whole.Sum()));
                for (int finished = 0; finished <= rounds; finished++)
                {
                    Assert.Equal(whole[finished..], timing.Remaining(finished, whole[..finished].Sum()));
                }
            });

    [Theory]
    [InlineData("rounds: 0", "s.yaml:5:9: rounds")]
    [InlineData("precision: 2", "s.yaml:5:12: precision is '2'. Use a percentage")]
    [InlineData("precision: 2,5%", "Use a percentage")]
    [InlineData("precision_budget: 1m", "Give precision too")]
    [InlineData("pin: 3", "s.yaml:5:6: pin is '3'. Use true, false, or a list")]
    [InlineData("pin: [8000]", "s.yaml:5:6: pin lists core 8000, which this process may not use")]
    public void AMistakeInTheTimingKeysNamesItsPlaceAndRemedy(string line, string message) =>
        _box.Run("run", _box.Spec(Tiny, "backends: [cs-simd]", line)).Expect(2, message);

    [Fact]
    public void EachRoundHasAFreshWorkerAndANewSeededOrder()
    {
        _box.Script("log", "echo $PPID $2 >>visits; echo 2 3 >\"$1\"; echo time_s 0.5");
        const string Logger =
            "backends: [{name: log, command: [./log, '{output}', '{n}', '{graph}'], parameters: {n: 1}}]";
        string spec = _box.Spec(Tiny, Logger, "sweep: {n: [1, 2, 3, 4, 5, 6]}", "repetitions: 3");
        string[][] Visits() => [.. File.ReadLines(_box.PathOf("visits")).Select(line => line.Split(' '))];

        _box.Run("run", spec).Expect(0, "Round 3 of 3");
        string[] orders =
        [
            .. Visits().GroupBy(visit => visit[0], visit => visit[1]).Select(worker => string.Concat(worker)),
        ];
        Assert.Equal(["123456", "123456", "123456"], orders.Select(order => string.Concat(order.Order())));
        Assert.Distinct(orders);
        Assert.Equal("111111222222333333", string.Concat(_box.Table("samples.csv").Select(sample => sample["round"])));

        File.Delete(_box.PathOf("visits"));
        _box.Run("run", spec, "--fresh").Expect(0);
        Assert.Equal(string.Concat(orders), string.Concat(Visits().Select(visit => visit[1])));
    }

    [Fact]
    public void ToppingUpAddsRoundsAndTheIntervalComesFromTheirValues()
    {
        // The program's nth run gives two times near n seconds.
        _box.Script("count", "echo >>runs; n=$(wc -l <runs); echo 2 3 >\"$1\"; echo time_s $n.25; echo time_s $n.75");
        const string Counter = "backends: [{name: count, command: [./count, '{output}', '{graph}', '{repetitions}']}]";
        _box.Run("run", _box.Spec(Tiny, Counter, "repetitions: 8", "rounds: 4")).Expect(0);
        Assert.Equal(("8", "4", ""), (Summary["runs"], Summary["timing_rounds"], Summary["time_lo_s"]));

        _box.Run("run", _box.Spec(Tiny, Counter, "repetitions: 12", "rounds: 6")).Expect(0);
        Assert.Equal("112233445566", string.Concat(_box.Table("samples.csv").Select(sample => sample["round"])));
        Assert.Equal(("1.5", "4", "6.5"), (Summary["time_lo_s"], Summary["time_s"], Summary["time_hi_s"]));
    }

    [Fact]
    public void APointThatFailsInALaterRoundHasFailed()
    {
        _box.Script("tire", "echo >>runs; [ $(wc -l <runs) -lt 3 ] || exit 7; echo 2 3 >\"$1\"; echo time_s 1");
        _box.Run("run", _box.Spec(Tiny, "backends: [{name: tire, command: [./tire, '{output}', '{graph}']}]"))
            .Expect(1, "exited with 7");
        Assert.Equal(("failed", 0), (Summary["status"], _box.Table("samples.csv").Count));
        Assert.Equal(3, File.ReadAllLines(_box.PathOf("runs")).Length);
    }

    [Fact]
    public void PrecisionAddsRoundsOnlyWhereTheIntervalIsTooWide()
    {
        // One wild round in nine no longer reaches the median's interval, but one in eight does.
        _box.Script(
            "steady",
            "echo 2 3 >\"$1\"; [ $2 = 1 -a ! -e seen ] && touch seen && echo time_s 5 || echo time_s 1"
        );
        const string Steady =
            "backends: [{name: p, command: [./steady, '{output}', '{wild}', '{graph}'], parameters: {wild: 0}}]";
        _box.Run("run", _box.Spec(Tiny, Steady, "sweep: {wild: [0, 1]}", "repetitions: 6", "precision: 2%")).Expect(0);
        Assert.Equal([("6", "1"), ("9", "1")], _box.Table().Select(row => (row["runs"], row["time_hi_s"])));
    }

    [Fact]
    public void PrecisionGivesUpWhenItsBudgetEndsAndThePageSaysSo()
    {
        _box.Script("slowing", "echo >>runs; echo 2 3 >\"$1\"; echo time_s $(wc -l <runs)");
        const string Slowing = "backends: [{name: p, command: [./slowing, '{output}', '{graph}']}]";
        _box.Run("run", _box.Spec(Tiny, Slowing, "repetitions: 6", "precision: 2%", "precision_budget: 1s"))
            .Expect(0, "1 interval still wider than 2%");
        Assert.InRange(Summary.Number("runs")!.Value, 7, 100);
        Assert.Contains("Less precise than the 2%", Page);
    }

    [Fact]
    public void PinningReachesTheProgramAndIsRecordedAndNeverMixed()
    {
        int core = Pinning.Allowed[0];
        _box.Script("where", "grep Cpus_allowed_list /proc/self/status >cores; echo 2 3 >\"$1\"");
        const string Backends = "backends: [{name: where, command: [./where, '{output}', '{graph}']}, cs-seq]";
        _box.Run("run", _box.Spec(Tiny, Backends, "repetitions: 1", $"pin: [{core}]")).Expect(0);
        Assert.Equal($"Cpus_allowed_list:\t{core}\n", File.ReadAllText(_box.PathOf("cores")));
        Assert.All(_box.Table(), row => Assert.Equal($"{core}", row["pinned_cores"]));

        _box.Run("run", _box.Spec(Tiny, Backends, "repetitions: 1", "pin: true")).Expect(0, "pinned in another way");
        Assert.Equal(
            [string.Join(' ', Pinning.Allowed), $"{Pinning.Allowed[^1]}"],
            _box.Table().Select(row => row["pinned_cores"])
        );
        Assert.Equal("true", Manifest.Read(_box.PathOf("results/s/quick/manifest.json")).Pin);
    }

    [Fact]
    public void EachPointHasItsOwnPeakOfMemory()
    {
        Places.Require(Places.Python);
        _box.Write(
            "hold.py",
            "import sys, time\nheld = b'x' * (int(sys.argv[2]) << 20)\n"
                + "time.sleep(0.3)\nopen(sys.argv[1], 'w').write('2 3')\n"
        );
        const string Backends =
            "backends: [{name: p, command: [python3, hold.py, '{output}', '{mb}', '{graph}'], parameters: {mb: 0}}]";
        _box.Run("run", _box.Spec(Tiny, Backends, "sweep: {mb: [1, 200]}", "repetitions: 2")).Expect(0);
        double[] megabytes = [.. _box.Table().Select(row => row.Number("peak_memory_bytes")!.Value / (1 << 20))];
        Assert.InRange(megabytes[0], 2, 60);
        Assert.InRange(megabytes[1] - megabytes[0], 190, 210);
    }

    [Fact]
    public void ARowHasItsTotalTimeAndThePageNotesALongPreparation()
    {
        // On three edges, compiling the preparation's code takes thousands of times as long as the solve.
        _box.Run("run", _box.Spec(Tiny, "backends: [cs-simd]", "repetitions: 2")).Expect(0);
        Assert.Equal(Summary.Number("prepare_s") + Summary.Number("time_s"), Summary.Number("total_s"));
        Assert.Equal(
            _box.Table("samples.csv").Average(sample => sample.Number("prepare_s")),
            Summary.Number("prepare_s")
        );
        Assert.InRange(Summary.Number("peak_memory_bytes")!.Value, 10e6, 500e6);
        Assert.Matches("takes longer than the solve, by up to: cs-simd", Page);
    }

    [Theory]
    [InlineData("weighted-matching", "sc-opt", "{K: 4, L: 8, epsilon: 0.6}")]
    [InlineData("sssp", "elastic", "{sources: 2}")]
    [InlineData("pagerank", "moms", "{pes: 1, banks: 1, channels: 1, iterations: 2}")]
    public void ASimulationRunsOnceAndLaterRoundsVerifyWhatItSaved(string problem, string backend, string sweep)
    {
        Places.RequireSlow(VerilatorBuild.Verilator, VerilatorBuild.Compiler);
        _box.Cache = Places.SharedCache;
        string Spec(int repetitions) =>
            _box.Write(
                "s.yaml",
                $"{{name: s, problem: {problem}, graphs: ['kronecker:6'], "
                    + $"backends: [{backend}], sweep: {sweep}, repetitions: {repetitions}}}"
            );

        _box.Run("run", Spec(1)).Expect(0);
        string saved = _box.Cache.PathOf("simulations", $"{Summary["point_id"]}.bin");
        DateTime simulated = File.GetLastWriteTimeUtc(saved);
        _box.Run("run", Spec(3)).Expect(0);
        Assert.Equal(simulated, File.GetLastWriteTimeUtc(saved));

        // A round that finds nothing saved simulates again, and so does every new run.
        File.Delete(saved);
        _box.Run("run", Spec(4)).Expect(0);
        simulated = File.GetLastWriteTimeUtc(saved);
        Assert.Equal("4", Summary["timing_rounds"]);
        Assert.Single(_box.Table("samples.csv").DistinctBy(sample => sample["device_s"]));
        _box.Run("run", Spec(1), "--fresh").Expect(0);
        Assert.NotEqual(simulated, File.GetLastWriteTimeUtc(saved));
    }

    [Fact]
    public void SimulationsThatRunSideBySideGiveTheCountersOfOneThatRunsAlone()
    {
        Places.RequireSlow(VerilatorBuild.Verilator, VerilatorBuild.Compiler);
        _box.Cache = Places.SharedCache;
        _box.Write(
            "s.yaml",
            "{name: s, problem: bfs, graphs: ['mesh:6', 'road:6'], backends: [elastic], repetitions: 2}"
        );
        _box.Run("run", "s.yaml").Expect(0, "ready to be timed");
        _box.Run("run", "s.yaml", "--graph", "mesh:6", "--out", "alone").Expect(0);

        _box.Run("run", "s.yaml", "--jobs", "1", "--out", "in turn").Expect(0);
        _box.Run("run", "s.yaml", "--jobs", "0").Expect(2, "--jobs", "Give 1 or more");
        Assert.Equal(
            _box.Table().Select(row => row["cycles"]),
            _box.Table(run: "in turn/s/quick").Select(row => row["cycles"])
        );

        string[] counters = ["cycles", "objective", "lookups", "hit_rate", "edges_per_cycle"];
        Row alone = Assert.Single(_box.Table(run: "alone/s/quick"));
        Assert.All(counters, counter => Assert.Equal(alone.Number(counter)!.Value, _box.Table()[0].Number(counter)));
    }

    public void Dispose() => _box.Dispose();

    private Row Summary => Assert.Single(_box.Table());

    private string Page => File.ReadAllText(_box.PathOf("results/s/quick/report.html"));
}
