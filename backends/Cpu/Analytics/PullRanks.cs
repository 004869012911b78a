using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// PageRank on the CPU. A vertex's share is its rank divided by its out-degree. Each vertex sums the shares of its
/// in-neighbours, so no two threads write to one place, and the same pass computes its share for the next iteration.
/// The order of every sum is fixed, so the answer does not depend on the threads.
/// </summary>
public sealed class PullRanks : IBackend
{
    public BackendInfo Info { get; } =
        new(
            "cpu",
            PageRank.Problem,
            "each vertex pulls from its in-neighbours, on several threads",
            PageRank.Problem.Guarantee,
            [PageRank.Sinks, .. TeamSolver.Parameters]
        )
        {
            Columns = TeamSolver.Columns,
            WarmsUpPreparation = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values)
    {
        int iterations = values.Whole(PageRank.Iterations);
        return new(
            OnceSeconds: (edges * 6e-9 * iterations) + (vertices * 2e-8),
            RepetitionSeconds: ((edges * 1e-9) + (vertices * 5e-9)) * iterations,
            MemoryBytes: (8 * edges) + (70 * vertices)
        );
    }

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) =>
        Arena.Transfer(memory => new Solver((Digraph)input, values, memory));

    private sealed unsafe class Solver : TeamSolver
    {
        /// <summary>
        /// From this length on, a list is added up in four separate sums, to hide the latency of an addition.
        /// </summary>
        private const int UnrolledList = 16;

        private readonly Adjacency _in;
        private readonly SortedInLists _lists;
        private readonly NativeArray<float> _ranks;
        private readonly NativeArray<float> _spare;
        private readonly double[] _sinkRankOfBlock;
        private readonly int _iterations;
        private readonly bool _spreadsSinks;

        public Solver(Digraph graph, ParameterValues values, Arena memory)
            : base(values, memory)
        {
            _iterations = values.Whole(PageRank.Iterations);
            _spreadsSinks = PageRank.Spreads(values);
            _in = graph.In;
            _lists = new(graph, Team, memory);
            _sinkRankOfBlock = new double[_lists.Blocks];
            _ranks = memory.Allocate<float>(graph.Count);
            _spare = memory.Allocate<float>(graph.Count);
        }

        /// <summary>Pass 0 sets the first ranks, and each later pass is one iteration.</summary>
        public override void Solve()
        {
            // The two arrays take turns. They start so that the last pass writes to _ranks.
            (NativeArray<float> shares, NativeArray<float> next) =
                _iterations % 2 == 0 ? (_spare, _ranks) : (_ranks, _spare);
            for (int pass = 0; pass <= _iterations; pass++)
            {
                float baseRank = BaseRank(pass);
                float* input = pass == 0 ? null : shares.Start;
                float* output = next.Start;
                bool writesShares = pass < _iterations;
                _lists.ForEachBlock(Team, block =>
                    _sinkRankOfBlock[block] = Pull(block, baseRank, input, output, writesShares)
                );
                (shares, next) = (next, shares);
            }
        }

        public override IAnswer Answer() => new Ranks(_ranks.Span().ToArray());

        /// <summary>The rank that every vertex gets in a pass, whatever its in-neighbours.</summary>
        private float BaseRank(int pass)
        {
            if (pass == 0)
            {
                return (float)(1.0 / _in.Count);
            }

            double fromSinks = _spreadsSinks ? PageRank.Damping * _sinkRankOfBlock.Sum() : 0;
            return (float)((1 - PageRank.Damping + fromSinks) / _in.Count);
        }

        /// <summary>
        /// Computes the ranks of one block. Returns the total rank of its sinks if that is to be spread, and otherwise
        /// 0. Every in-neighbour is a vertex, and so a valid index of the shares.
        /// </summary>
        /// <param name="shares">The previous pass's shares, or null in pass 0.</param>
        /// <param name="writesShares">If false, the output is the ranks themselves.</param>
        private double Pull(int block, float baseRank, float* shares, float* output, bool writesShares)
        {
            double sinkRank = 0;
            bool spreadsSinks = _spreadsSinks;
            uint* tail = (uint*)_lists.ShortListsOf(block).Start;
            NativeArray<SortedInLists.Slot> slots = _lists.SlotsOf(block);
            for (SortedInLists.Slot* slot = slots.Start, end = slot + slots.Length; slot < end; slot++)
            {
                if (slot->InDegree >= SortedInLists.LongList)
                {
                    // The slot after the last is in the next block, or is the zeros of the spare cache line.
                    tail = (uint*)_in.Neighbours.Start + _in.Offsets.Start[slot->Vertex];
                    Cache.Prefetch(_in.Neighbours.Start + _in.Offsets.Start[slot[1].Vertex]);
                }

                uint* listEnd = shares is null ? tail : tail + slot->InDegree;
                float sum = 0;
                if (tail + UnrolledList <= listEnd)
                {
                    float sum1 = 0;
                    float sum2 = 0;
                    float sum3 = 0;
                    for (; tail + 4 <= listEnd; tail += 4)
                    {
                        sum += shares[tail[0]];
                        sum1 += shares[tail[1]];
                        sum2 += shares[tail[2]];
                        sum3 += shares[tail[3]];
                    }

                    sum = sum + sum1 + (sum2 + sum3);
                }

                for (; tail < listEnd; tail++)
                {
                    sum += shares[*tail];
                }

                // No vertex reads a sink's share, so a sink divides by 1, which needs no branch.
                float rank = baseRank + ((float)PageRank.Damping * sum);
                int isSink = slot->OutDegree == 0 ? 1 : 0;
                output[slot->Vertex] = writesShares ? rank / (slot->OutDegree + isSink) : rank;
                if (spreadsSinks)
                {
                    sinkRank += rank * isSink;
                }
            }

            return sinkRank;
        }
    }
}
