using Reproduce.Common;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.OpenCL.Matching;

/// <summary>
/// Listing 1 of Besta et al., with Part 1 in the kernels of substream.cl and the merge on the host. It returns the same
/// matching as the listing. Copying the stream to the device is preparation, and reading the accepted edges back is
/// timed.
/// </summary>
public sealed class CsOpenCL : OpenCLBackend
{
    /// <summary>
    /// At the start of the stream nearly every edge can win, so batches start small. Each is then the edges before it
    /// divided by this number.
    /// </summary>
    private const int Growth = 64;
    private const int FirstBatchSize = 1 << 12;
    private const int BatchSize = 1 << 18;

    public override BackendInfo Info { get; } =
        new(
            "cs-opencl",
            WeightedMatching.Problem,
            "Listing 1 in OpenCL: a parallel filter, then deterministic reservations",
            WeightedMatching.SameAsListing1,
            [WeightedMatching.K, WeightedMatching.L, WeightedMatching.Epsilon, OpenCLDevice.Choice]
        )
        {
            Columns = WordCounters.Columns,
        };

    public override CostEstimate Estimate(long vertices, long edges, ParameterValues values)
    {
        int substreams = values.Whole(WeightedMatching.L);
        return new(
            OnceSeconds: 1 + (edges * 6e-8),
            RepetitionSeconds: edges * 1e-8 * (1 + (substreams / 64)),
            MemoryBytes: (44 * edges) + (vertices * (16 + (substreams / 5)))
        );
    }

    public override ISolver Prepare(IInput input, ParameterValues values, BackendContext context)
    {
        if (input.Edges >= uint.MaxValue - BatchSize)
        {
            throw new UnavailableException("cs-opencl numbers edges in 32 bits, and this graph has more. Use cs-simd.");
        }

        return Arena.Transfer(memory => new Solver(memory.Own(Compile(values)), (MatchingGraph)input, values, memory));
    }

    private protected override OpenCLProgram Compile(ParameterValues values) =>
        new(
            OpenCLDevice.Of(values),
            "substream.cl",
            $"-D BATCH={BatchSize} -D SUBSTREAMS={values.Whole(WeightedMatching.L)} -D WORDS={WordsPerVertex(values)}"
        );

    private static int WordsPerVertex(ParameterValues values) => (values.Whole(WeightedMatching.L) + 63) / 64;

    private sealed class Solver : MergingSolver
    {
        private const int PreferredWorkGroup = 256;
        private const int GatherWorkItems = 1024;

        private readonly OpenCLProgram _program;
        private readonly SubstreamLists _lists;
        private readonly NativeArray<Pair> _ends;
        private readonly NativeArray<uint> _acceptedEdges;
        private readonly NativeArray<uint> _acceptedCount;
        private readonly NativeArray<ushort> _acceptedLevels;
        private readonly List<(nint Buffer, long Bytes)> _clearedOnReset = [];
        private readonly nint _sift;
        private readonly nint _decide;
        private readonly nint _gather;
        private readonly int _workGroup;
        private readonly nint _acceptedEdgeBuffer;
        private readonly nint _acceptedCountBuffer;
        private readonly nint _acceptedLevelBuffer;
        private readonly nint _counterBuffer;
        private readonly NativeArray<WordCounters> _counters;

        public Solver(OpenCLProgram program, MatchingGraph graph, ParameterValues values, Arena memory)
            : base(graph, memory)
        {
            _program = program;
            int words = WordsPerVertex(values);
            _counters = memory.Allocate<WordCounters>(words);
            _lists = new(values.Whole(WeightedMatching.L), memory);
            _acceptedEdges = memory.Allocate<uint>(graph.Edges);
            _acceptedLevels = memory.Allocate<ushort>(graph.Edges);
            _acceptedCount = memory.Allocate<uint>(1);
            Device = program.Device.Described;

            using var scratch = new Arena();
            NativeArray<uint> weights = scratch.Allocate<uint>(graph.Edges);
            _ends = memory.Allocate<Pair>(graph.Edges);
            long next = 0;
            foreach (StreamRun run in BlockedStream.Of(graph, values.Whole(WeightedMatching.K), scratch))
            {
                for (int edge = 0; edge < run.Rows.Length; edge++, next++)
                {
                    _ends[next] = new(run.FirstRow + run.Rows[edge], run.Targets[edge]);
                    weights[next] = run.Weights[edge];
                }
            }

            nint matchingBits = AllocateCleared(sizeof(ulong) * graph.Vertices * words);
            nint bids = AllocateCleared(sizeof(uint) * graph.Vertices * words);
            _counterBuffer = AllocateCleared(_counters.As<byte>().Length);
            nint levels = AllocateCleared(sizeof(uint) * graph.Edges);
            _acceptedCountBuffer = AllocateCleared(sizeof(uint));
            _acceptedEdgeBuffer = program.Allocate<uint>(graph.Edges);
            _acceptedLevelBuffer = program.Allocate<ushort>(graph.Edges);

            nint endBuffer = program.Upload(_ends);
            nint weightBuffer = program.Upload(weights);
            nint limits = program.Upload(scratch.Copy<uint>(WeightedMatching.LimitsOf(values)));
            nint lists = program.Allocate<uint>(2 * BatchSize * words);
            nint[] siftBuffers = [endBuffer, weightBuffer, limits, matchingBits, _counterBuffer, lists];
            _sift = program.Kernel("sift", [0, 0], siftBuffers);
            _decide = program.Kernel(
                "decide",
                [0, 0],
                [.. siftBuffers, bids, levels, _acceptedEdgeBuffer, _acceptedCountBuffer]
            );
            _workGroup = (int)Math.Min(PreferredWorkGroup, new[] { _sift, _decide }.Min(program.LargestWorkGroup));
            _gather = program.Kernel("gather", [0], levels, _acceptedEdgeBuffer, _acceptedLevelBuffer);
        }

        public override SolverDevice Device { get; }

        public override void Reset()
        {
            base.Reset();
            _lists.Clear();
            foreach ((nint buffer, long bytes) in _clearedOnReset)
            {
                _program.Clear(buffer, bytes);
            }
        }

        public override void Solve()
        {
            for (long first = 0; first < _ends.Length; )
            {
                int count = (int)Math.Min(Math.Clamp(first / Growth, FirstBatchSize, BatchSize), _ends.Length - first);
                _program.SetNumbers(_sift, (int)first, count);
                _program.Launch(_sift, count, _workGroup);
                _program.SetNumbers(_decide, (int)first, count);
                _program.Launch(_decide, _counters.Length * _workGroup, _workGroup);
                first += count;
            }

            _program.Download(_acceptedCountBuffer, _acceptedCount);
            uint accepted = _acceptedCount[0];
            _program.SetNumbers(_gather, (int)accepted);
            _program.Launch(_gather, GatherWorkItems);
            _program.Download(_acceptedEdgeBuffer, _acceptedEdges.Slice(0, accepted));
            _program.Download(_acceptedLevelBuffer, _acceptedLevels.Slice(0, accepted));
            for (long i = 0; i < accepted; i++)
            {
                _lists[_acceptedLevels[i]].Add(_ends[_acceptedEdges[i]]);
            }

            _lists.MergeInto(Merge);
        }

        protected override SolveCounts CountsOfSolve()
        {
            _program.Download(_counterBuffer, _counters);
            return WordCounters.Total(_counters.Span().ToArray(), mergedEdges: _acceptedCount[0]);
        }

        private nint AllocateCleared(long bytes)
        {
            nint buffer = _program.Allocate<byte>(bytes);
            _clearedOnReset.Add((buffer, bytes));
            return buffer;
        }
    }
}
