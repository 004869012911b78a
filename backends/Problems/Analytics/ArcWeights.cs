using Reproduce.Datasets;
using Reproduce.Datasets.Graphs;
using Reproduce.Datasets.Storage;

namespace Reproduce.Problems.Analytics;

/// <summary>The unsigned 32-bit weights that kernels see, and the factor from the file's weights to them.</summary>
internal sealed record ArcWeights(NativeArray<uint> Values, double Scale, uint Max)
{
    public const uint LargestGenerated = 255;

    /// <summary>The weights are rounded, so that dividing them by the scale does not give the file's back.</summary>
    public bool AreRounded { get; init; }

    /// <param name="firstColumn">The vertex that a target of 0 stands for, in lists of a matrix's rows.</param>
    public static ArcWeights Of(
        Graph graph,
        GraphSource source,
        WeightRule rule,
        CompressedLists arcs,
        bool symmetric,
        Arena memory,
        uint firstColumn = 0
    )
    {
        (double scale, bool areRounded) = rule == WeightRule.File ? ScaleOf(graph, source, arcs) : (1, false);
        NativeArray<uint> values = memory.Allocate<uint>(arcs.Targets.Length);

        uint WeightOf(long tail, long arc)
        {
            uint head = firstColumn + arcs.Targets[arc];
            if (head == tail)
            {
                return 0;
            }

            return rule switch
            {
                WeightRule.File => (uint)Math.Round(arcs.Weights[arc] * scale),
                WeightRule.Uniform => Draw(source, graph.Labels.OriginOf(tail), graph.Labels.OriginOf(head), symmetric),
                _ => 1,
            };
        }

        Blocks.ForEach(arcs.Offsets.Length - 1, 1024, (first, end) =>
        {
            for (long u = first; u < end; u++)
            {
                for (long e = arcs.Offsets[u]; e < arcs.Offsets[u + 1]; e++)
                {
                    values[e] = WeightOf(u, e);
                }
            }
        });

        uint max = 1;
        for (long e = 0; e < values.Length; e++)
        {
            max = Math.Max(max, values[e]);
        }

        return new(values, scale, max) { AreRounded = areRounded };
    }

    /// <summary>Sets the length of the first edge that is no loop, in both directions if it has two.</summary>
    public ArcWeights WithOneEdgeOf(uint length, Adjacency arcs, bool symmetric, GraphSource source)
    {
        if (Scale != 1 || AreRounded)
        {
            throw source.Location.Error(
                $"one_length needs whole lengths of 32 bits, which {source.Name} does not have. Add 'weights: uniform'."
            );
        }

        void Set(int tail, int head) => Values[arcs.Offsets[tail] + arcs[tail].IndexOf(head)] = length;
        for (int tail = 0; tail < arcs.Count; tail++)
        {
            if (arcs[tail].IndexOfAnyExcept(tail) is >= 0 and int place)
            {
                Set(tail, arcs[tail][place]);
                if (symmetric)
                {
                    Set(arcs[tail][place], tail);
                }

                break;
            }
        }

        return this with
        {
            Max = Math.Max(Max, length),
        };
    }

    /// <summary>
    /// Draws a weight from the places of an arc's ends in the file, so that reordering a graph keeps its weights. The
    /// two arcs of an undirected edge get the same weight.
    /// </summary>
    private static uint Draw(GraphSource source, uint tail, uint head, bool symmetric)
    {
        ulong key = symmetric && head < tail ? ((ulong)head << 32) | tail : ((ulong)tail << 32) | head;
        var random = new SeededRandom(source.Seed, RandomPurpose.Weights, key);
        return (uint)random.Below((source.MaxWeight ?? LargestGenerated) + 1UL);
    }

    /// <summary>
    /// Whole weights that fit 32 bits stay as they are. Others are scaled so that no path overflows 32 bits. The least
    /// power of ten that makes them all whole is preferred, because it loses nothing.
    /// </summary>
    private static (double Scale, bool Rounds) ScaleOf(Graph graph, GraphSource source, CompressedLists arcs)
    {
        RefuseNegative(graph, source);
        double largest = graph.Facts.MaxWeight;
        if (largest == 0 || (graph.Facts.Weights == WeightKind.Whole && largest < uint.MaxValue))
        {
            return (1, Rounds: false);
        }

        double longestPath = LongestPathBound(arcs, largest);
        if (longestPath == 0)
        {
            return (1, Rounds: false);
        }

        // Rounding adds up to half a unit at each vertex of a path.
        double longestAllowed = uint.MaxValue - 1.0 - graph.Facts.Vertices;
        double largestScale = Math.Min(longestAllowed / longestPath / largest, double.MaxValue);
        for (double scale = 10; scale <= Math.Min(largestScale, 1e9); scale *= 10)
        {
            if (AllWhole(arcs.Weights, scale))
            {
                return (scale, Rounds: false);
            }
        }

        return (largestScale, Rounds: true);
    }

    /// <summary>
    /// Bounds the length of any path, in multiples of the largest weight. A path leaves each vertex at most once, at
    /// worst by its heaviest arc.
    /// </summary>
    private static double LongestPathBound(CompressedLists arcs, double largest)
    {
        double bound = 0;
        for (long u = 0; u + 1 < arcs.Offsets.Length; u++)
        {
            double heaviest = 0;
            for (long e = arcs.Offsets[u]; e < arcs.Offsets[u + 1]; e++)
            {
                if (arcs.Targets[e] != u)
                {
                    heaviest = Math.Max(heaviest, arcs.Weights[e]);
                }
            }

            bound += heaviest / largest;
        }

        return bound;
    }

    private static bool AllWhole(NativeArray<double> weights, double scale)
    {
        for (long e = 0; e < weights.Length; e++)
        {
            double scaled = weights[e] * scale;
            bool isWhole = Math.Abs(scaled - Math.Round(scaled)) <= 1e-14 * weights[e] * scale;
            if (!isWhole)
            {
                return false;
            }
        }

        return true;
    }

    private static void RefuseNegative(Graph graph, GraphSource source)
    {
        for (long e = 0; e < graph.Weights.Length; e++)
        {
            // In a skew-symmetric matrix, the mirror image of a positive entry is negative.
            bool mirrorIsNegative = graph.Facts.Symmetry == Symmetry.Skew && graph.Weights[e] > 0;
            if (graph.Weights[e] < 0 || mirrorIsNegative)
            {
                uint tail = mirrorIsNegative ? graph.Targets[e] : graph.Sources[e];
                uint head = mirrorIsNegative ? graph.Sources[e] : graph.Targets[e];
                throw source.Location.Error(
                    $"the arc from {graph.Labels.Field(tail)} to {graph.Labels.Field(head)} of {source.Name} "
                        + $"weighs {-Math.Abs(graph.Weights[e])}, and the problem takes no negative weight. "
                        + "Correct it, or give the graph the option 'weights: unit' or 'weights: uniform'."
                );
            }
        }
    }
}
