using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// PageRank on the CPU. A vertex's share is its rank divided by its out-degree. Each vertex sums the shares of its
/// in-neighbours, so no two threads write to one place, and the same pass computes its share for the next iteration.
/// The lists are <see cref="SortedInLists"/>, and a skewed graph's shares are kept <see cref="HubsFirst"/>.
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
        private const int BlockSize = SortedInLists.BlockSize;

        private readonly SortedInLists _lists;
        private readonly NativeArray<float> _outDegrees;
        private readonly double[] _sinkRankOfBlock;
        private readonly int _iterations;
        private readonly bool _spreadsSinks;

        /// <summary>The output of the latest pass. The next pass writes to the spare array.</summary>
        private NativeArray<float> _latest;
        private NativeArray<float> _spare;

        public Solver(Digraph graph, ParameterValues values, Arena memory)
            : base(values, memory)
        {
            _iterations = values.Whole(PageRank.Iterations);
            _spreadsSinks = PageRank.Spreads(values);
            _lists = new(graph.In, HubsFirst.Pays(graph.Out) ? HubsFirst.PlacesOf(graph.Out, memory) : default, memory);
            _sinkRankOfBlock = new double[_lists.Blocks];
            _outDegrees = memory.Allocate<float>(graph.Count);
            _latest = memory.Allocate<float>(graph.Count);
            _spare = memory.Allocate<float>(graph.Count);
            ForEachBlock(block => LayOut(block, graph.Out));
        }

        /// <summary>Pass 0 sets the first ranks, and each later pass is one iteration.</summary>
        public override void Solve()
        {
            for (int pass = 0; pass <= _iterations; pass++)
            {
                float baseRank = BaseRank(pass);
                ForEachBlock(block => Pull(block, pass, baseRank));
                (_latest, _spare) = (_spare, _latest);
            }
        }

        public override IAnswer Answer() => new Ranks(_latest.Span().ToArray());

        private void ForEachBlock(Action<int> work) => Team.ForEach(_lists.Blocks, blockSize: 4, (first, end) =>
            {
                for (int block = first; block < end; block++)
                {
                    work(block);
                }
            });

        private void LayOut(int block, Adjacency outArcs)
        {
            _lists.LayOut(block);
            Span<float> degrees = _outDegrees.Span(block * BlockSize, _lists.SizeOf(block));
            for (int index = 0; index < degrees.Length; index++)
            {
                degrees[index] = outArcs.Degree((block * BlockSize) + index);
            }
        }

        /// <summary>The rank that every vertex gets in a pass, whatever its in-neighbours.</summary>
        private float BaseRank(int pass)
        {
            if (pass == 0)
            {
                return (float)(1.0 / _latest.Length);
            }

            double fromSinks = _spreadsSinks ? PageRank.Damping * _sinkRankOfBlock.Sum() : 0;
            return (float)((1 - PageRank.Damping + fromSinks) / _latest.Length);
        }

        /// <summary>Computes one block's shares, or in the last pass its ranks.</summary>
        private void Pull(int block, int pass, float baseRank)
        {
            int first = block * BlockSize;
            int count = _lists.SizeOf(block);

            // The values start as 0, and become the sums, then the ranks, and then the shares.
            float* values = stackalloc float[BlockSize];
            if (pass > 0)
            {
                _lists.Sum(block, _latest.Start, values);
            }

            for (float* part = values; part < values + count; part += Vector<float>.Count)
            {
                (new Vector<float>(baseRank) + ((float)PageRank.Damping * Vector.Load(part))).Store(part);
            }

            if (_spreadsSinks)
            {
                _sinkRankOfBlock[block] = RankOfSinks(new(values, count), _outDegrees.Span(first, count));
            }

            bool isLastPass = pass == _iterations;
            if (!isLastPass)
            {
                DivideIntoShares(values, _outDegrees.Start + first, count);
            }

            if (isLastPass || _lists.Places.IsEmpty)
            {
                new Span<float>(values, count).CopyTo(_spare.Span(first, count));
            }
            else
            {
                Scatter(values, _lists.Places.Span(first, count), _spare.Start);
            }
        }

        private static double RankOfSinks(ReadOnlySpan<float> ranks, ReadOnlySpan<float> outDegrees)
        {
            double total = 0;
            for (int index = 0; index < ranks.Length; index++)
            {
                total += ranks[index] * Unsafe.BitCast<bool, byte>(outDegrees[index] == 0);
            }

            return total;
        }

        /// <summary>
        /// No vertex reads a sink's share, so a sink divides by 1. The last vector may reach into the spare cache line.
        /// </summary>
        private static void DivideIntoShares(float* ranks, float* outDegrees, int count)
        {
            for (int index = 0; index < count; index += Vector<float>.Count)
            {
                Vector<float> divisors = Vector.MaxNative(Vector.Load(outDegrees + index), Vector<float>.One);
                (Vector.Load(ranks + index) / divisors).Store(ranks + index);
            }
        }

        private static void Scatter(float* values, ReadOnlySpan<int> places, float* output)
        {
            for (int index = 0; index < places.Length; index++)
            {
                output[places[index]] = values[index];
            }
        }
    }
}
