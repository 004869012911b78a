using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// PageRank in which each vertex sums the shares of its in-neighbours, so that no write is shared. One pass both finishes a rank and
/// divides it for the next iteration. The order of every sum is fixed, so the answer does not depend on the threads.
/// </summary>
public sealed class PullRanks : IBackend
{
    public BackendInfo Info { get; } = new(
        "cpu", PageRank.Problem, "each vertex pulls from its in-neighbours, on several threads", PageRank.Problem.Guarantee, [PageRank.Sinks, .. TeamSolver.Parameters])
    {
        Counters = TeamSolver.Counters,
    };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values) =>
        new(edges * 6e-9 * (1 + values.Whole(PageRank.Iterations)), ((edges * 1e-9) + (vertices * 5e-9)) * values.Whole(PageRank.Iterations), (8 * edges) + (70 * vertices));

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context) => Arena.Transfer(memory => new Solver((Digraph)input, values, memory));

    private sealed unsafe class Solver : TeamSolver
    {
        private const int Block = 1024;

        private readonly Adjacency _in, _out;
        private readonly NativeArray<float> _ranks, _shares, _nextShares;
        private readonly double[] _sunk;
        private readonly int _iterations;
        private readonly bool _spread;

        public Solver(Digraph graph, ParameterValues values, Arena memory)
            : base(values, memory)
        {
            (_in, _iterations, _spread) = (graph.In.CopyTo(memory), values.Whole(PageRank.Iterations), PageRank.Spreads(values));
            (_out, _sunk) = (graph.IsSymmetric ? _in : graph.Out, new double[(graph.Count + Block - 1) / Block]);
            (_ranks, _shares, _nextShares) = (memory.Allocate<float>(graph.Count), memory.Allocate<float>(graph.Count), memory.Allocate<float>(graph.Count));
        }

        public override void Solve()
        {
            (NativeArray<float> shares, NativeArray<float> next) = (_shares, _nextShares);
            for (int iteration = 0; iteration <= _iterations; iteration++, (shares, next) = (next, shares))
            {
                float everyone = (float)((iteration == 0 ? 1 : 1 - PageRank.Damping + (_spread ? PageRank.Damping * _sunk.Sum() : 0)) / _in.Count);
                Team.ForEach(_sunk.Length, 1, (first, end) =>
                {
                    for (int block = first; block < end; block++)
                    {
                        _sunk[block] = Pull(block * Block, Math.Min(_in.Count, (block + 1) * Block), everyone, iteration == 0 ? null : shares.Start, next.Start);
                    }
                });
            }
        }

        public override IAnswer Answer() => new Ranks(_ranks.Span().ToArray());

        /// <summary>Returns the rank of the sinks. Every neighbour is a vertex, so it indexes the shares.</summary>
        /// <param name="shares">Null for the first ranks.</param>
        private double Pull(int first, int end, float everyone, float* shares, float* next)
        {
            long* offsets = _in.Offsets.Start;
            int* tails = _in.Neighbours.Start;
            double sunk = 0;
            for (int v = first; v < end; v++)
            {
                float a = 0, b = 0, c = 0, d = 0;
                if (shares is not null)
                {
                    int* tail = tails + offsets[v], stop = tails + offsets[v + 1];
                    for (; tail + 4 <= stop; tail += 4)
                    {
                        (a, b, c, d) = (a + shares[tail[0]], b + shares[tail[1]], c + shares[tail[2]], d + shares[tail[3]]);
                    }

                    for (; tail < stop; tail++)
                    {
                        a += shares[*tail];
                    }
                }

                float rank = everyone + ((float)PageRank.Damping * (a + b + (c + d)));
                int degree = _out.Degree(v);
                (_ranks.Start[v], next[v]) = (rank, rank / Math.Max(degree, 1));
                if (_spread && degree == 0)
                {
                    sunk += rank;
                }
            }

            return sunk;
        }
    }
}
