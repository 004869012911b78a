using System.Numerics;
using Reproduce.Datasets.Storage;

namespace Reproduce.Problems.Matching;

/// <summary>
/// Fills epochs of a <see cref="BlockedStream"/> by a radix sort on v. The sort is stable and the edges start in the
/// order of u, so they end in the order (v, u). Both buffers have room for the whole epoch.
/// </summary>
internal sealed unsafe class EpochSorter(BlockedStream stream) : IDisposable
{
    private const int MostDigitBits = 11;

    /// <summary>Up to this many edges, inserting each in turn is faster than counting digits.</summary>
    private const int FewEdges = 24;

    private readonly NativeList<Edge> _buffers = new();
    private readonly int[] _starts = new int[1 << MostDigitBits];

    public void Sort(long firstRow, long endRow)
    {
        MatchingGraph graph = stream.Graph;
        long first = graph.Offsets[firstRow];
        int count = checked((int)(graph.Offsets[endRow] - first));
        _buffers.Clear();
        _buffers.Extend(count);
        _buffers.Extend(count);
        Edge* edges = _buffers.Items.Start;
        (uint lowest, uint highest) = Read(firstRow, endRow, edges);
        if (count <= FewEdges)
        {
            SortByInsertion(new(edges, count));
        }
        else
        {
            edges = SortByDigits(edges, edges + count, count, lowest, highest);
        }

        ushort* rows = stream.Rows.Start + first;
        uint* targets = stream.Targets.Start + first;
        uint* weights = stream.Weights.Start + first;
        for (int i = 0; i < count; i++)
        {
            rows[i] = (ushort)edges[i].Row;
            targets[i] = edges[i].Target;
            weights[i] = edges[i].Weight;
        }
    }

    public void Dispose() => _buffers.Dispose();

    private static void SortByInsertion(Span<Edge> edges)
    {
        for (int sorted = 1; sorted < edges.Length; sorted++)
        {
            Edge next = edges[sorted];
            int place = sorted;
            for (; place > 0 && edges[place - 1].Target > next.Target; place--)
            {
                edges[place] = edges[place - 1];
            }

            edges[place] = next;
        }
    }

    /// <summary>Copies an epoch's edges out of the view, and returns the range of their v.</summary>
    private (uint Lowest, uint Highest) Read(long firstRow, long endRow, Edge* next)
    {
        (uint lowest, uint highest) = (uint.MaxValue, 0);
        (NativeArray<long> offsets, NativeArray<uint> targets, NativeArray<uint> weights) = stream.Graph;
        for (long u = firstRow; u < endRow; u++)
        {
            (long first, long end) = (offsets[u], offsets[u + 1]);
            if (first < end)
            {
                lowest = Math.Min(lowest, targets[first]);
                highest = Math.Max(highest, targets[end - 1]);
            }

            for (long e = first; e < end; e++)
            {
                *next++ = new(targets.Start[e], weights.Start[e], (uint)(u - firstRow));
            }
        }

        return (lowest, highest);
    }

    /// <summary>Returns the buffer that ends up sorted. A digit has about as many values as there are edges.</summary>
    private Edge* SortByDigits(Edge* from, Edge* to, int count, uint lowest, uint highest)
    {
        int keyBits = BitOperations.Log2(highest - lowest) + 1;
        int widestDigit = Math.Min(BitOperations.Log2((uint)count) + 2, MostDigitBits);
        int passes = (keyBits + widestDigit - 1) / widestDigit;
        int digitBits = (keyBits + passes - 1) / passes;
        for (int shift = 0; shift < keyBits; shift += digitBits)
        {
            Distribute(from, to, count, lowest, shift, digitMask: (1u << digitBits) - 1);
            Edge* emptied = from;
            from = to;
            to = emptied;
        }

        return from;
    }

    /// <summary>One pass of the sort: counts each value of a digit, and then moves the edges to their places.</summary>
    private void Distribute(Edge* from, Edge* to, int count, uint lowest, int shift, uint digitMask)
    {
        Array.Clear(_starts, 0, (int)digitMask + 1);
        fixed (int* starts = _starts)
        {
            for (Edge* edge = from; edge < from + count; edge++)
            {
                starts[((edge->Target - lowest) >> shift) & digitMask]++;
            }

            int before = 0;
            for (uint digit = 0; digit <= digitMask; digit++)
            {
                (starts[digit], before) = (before, before + starts[digit]);
            }

            for (Edge* edge = from; edge < from + count; edge++)
            {
                to[starts[((edge->Target - lowest) >> shift) & digitMask]++] = *edge;
            }
        }
    }

    private readonly record struct Edge(uint Target, uint Weight, uint Row);
}
