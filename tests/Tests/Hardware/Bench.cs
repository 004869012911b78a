using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Reproduce.Fpga;
using Reproduce.Fpga.Simulation;
using Reproduce.Fpga.Substream;
using Reproduce.Fpga.Synthesis;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Tests.Hardware;

/// <summary>
/// A substream accelerator that is compiled for simulation, and runs on any graph against any memory. The static
/// members serve the tests of the other accelerators too.
/// </summary>
internal sealed class Bench
{
    private readonly string _library;
    private readonly SubstreamBackend _backend = new ScOpt();
    private readonly SubstreamLayout _layout = SubstreamLayout.Full;

    /// <summary>Compiles SC-OPT, or another backend's design, after an optional change to the design.</summary>
    public Bench(int k, int l, Func<Design, Design>? change = null, SubstreamBackend? backend = null)
    {
        K = k;
        Values = Platform.Resolve(TestGraph.Values(k, l).With("B", 2 * k * l));
        _backend = backend ?? _backend;
        Design design = _backend.DesignFor(Values);
        _library = Compile(change?.Invoke(design) ?? design);
    }

    /// <summary>Compiles a design that has the bitstream's widths and link. It may be RTL or a netlist.</summary>
    public Bench(Design narrow, int k, int l)
    {
        K = k;
        Values = new ScBitstream().Resolve(TestGraph.Values(k, l)).With("clock_mhz", 50);
        _library = Compile(narrow);
        _layout = ScBitstream.LayoutOf(Values);
    }

    public static BackendContext Context => new(Places.SharedCache, SilentProgress.Instance);

    public int K { get; }

    public ParameterValues Values { get; set; }

    /// <summary>The memory of the design's own platform.</summary>
    public MemoryTiming PlatformMemory => Platform.MemoryOf(Values);

    /// <summary>A memory with random latencies, back-pressure and limits, which differ for reads and writes.</summary>
    public static MemoryTiming RandomMemory(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        ChannelTiming Channel() =>
            new(
                PerCycle: Pick(1, 1, 0.3),
                StallProbability: Pick(0, 0.2, 0.9),
                Latency: Pick(1u, 3u, 150u),
                Jitter: Pick(0u, 5u, 200u),
                MaxOutstanding: Pick(2u, 16u, 500u)
            );
        return new(Channel(), Channel(), (ulong)random.Next());
    }

    /// <summary>The same memory, except that it never accepts a write.</summary>
    public static MemoryTiming RefusingWrites(MemoryTiming timing) =>
        timing with
        {
            Writes = timing.Writes with { PerCycle = 0 },
        };

    /// <summary>Sums the counters of stalls.</summary>
    public static long StallCycles(DeviceRun run) =>
        run
            .Counters.Where(counter => counter.Key.StartsWith("stall_", StringComparison.Ordinal))
            .Sum(counter => counter.Value);

    /// <summary>Compiles a design for simulation with all its assertions, and returns the library's path.</summary>
    public static string Compile(Design design, string? driver = null)
    {
        Places.RequireSlow(VerilatorBuild.Verilator, VerilatorBuild.Compiler);
        return VerilatorBuild.LibraryFor(design with { ChecksAssertions = true }, Context, driver);
    }

    /// <summary>Returns a change that replaces some text in one of a design's files. The text must be there.</summary>
    public static Func<Design, Design> Replacing(string file, string text, string replacement) =>
        design =>
        {
            Assert.Contains(text, design.Sources.Single(source => source.Name == file).Text);
            return design with
            {
                Sources =
                [
                    .. design.Sources.Select(source =>
                        source.Name == file ? (file, source.Text.Replace(text, replacement)) : source
                    ),
                ],
            };
        };

    /// <summary>Returns the design as Yosys reads it, as a netlist of word-wide cells.</summary>
    public static Design Synthesised(Design design)
    {
        Places.RequireSlow(Yosys.Tool);
        using var box = new Sandbox();
        Yosys.Run(
            design,
            box.Folder,
            "select -assert-none t:$dlatch",
            $"synth -flatten -top {design.Top} -noalumacc -noshare -run :fine",
            "check -assert",
            "write_verilog -noattr netlist.v"
        );
        return new Design(design.Top, []) { Sources = [("netlist.v", File.ReadAllText(box.PathOf("netlist.v")))] };
    }

    public TestGraph Graph(string shape, int seed) =>
        TestGraph.Shaped(shape, seed, K, WeightedMatching.LimitsOf(Values));

    public (Pair[] Pairs, DeviceRun Run) Run(TestGraph graph, MemoryTiming timing)
    {
        using var memory = new Arena();
        SimulatedDevice device = memory.Own(new SimulatedDevice(_library, timing));
        using var solver = new SubstreamSolver(
            device,
            _layout,
            graph.ToView(memory),
            Values,
            _backend.RuleFor(Values),
            memory
        );
        DeviceRun run = solver.Simulate(SilentProgress.Instance);
        solver.Solve();
        return (((MatchingAnswer)solver.Answer()).Pairs.ToArray(), run);
    }

    /// <summary>
    /// Runs every shape of graph once on the platform's memory, and then on random memories. Each run must give the
    /// edges of Listing 1, and each of its cycles must be an edge or a stall.
    /// </summary>
    public void AssertAgreesWithListing1(int seeds) => AssertAgreesWith(graph => graph.Reference(Values), seeds);

    public void AssertAgreesWith(Func<TestGraph, Pair[]> reference, int seeds)
    {
        foreach ((int index, string shape) in TestGraph.Shapes.Index())
        {
            for (int round = 0; round < seeds; round++)
            {
                int seed = (round * 100) + index;
                TestGraph graph = Graph(shape, seed);
                (Pair[] pairs, DeviceRun run) = Run(graph, round == 0 ? PlatformMemory : RandomMemory(seed));
                Assert.True(reference(graph).SequenceEqual(pairs), $"'{shape}' with seed {seed} gives other edges");
                Assert.Equal(run.Cycles, graph.Edges.Length + StallCycles(run));
            }
        }
    }
}
