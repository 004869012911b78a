using System.Numerics;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>The width of Δ-stepping's buckets, in the units of the lengths, and how many form the ring.</summary>
internal sealed record BucketPlan(double Width, int RingSize)
{
    private const int SampledArcs = 1 << 9;
    private const int MostRingSize = 1 << 10;

    /// <summary>
    /// The width is this times the median length, over the square of the mean degree. Where degrees are low, few
    /// vertices are improved twice, so a bucket can span several arcs.
    /// </summary>
    private const int WidthFactor = 12;

    /// <summary>Plans from quantiles of a sample of the lengths, which a few very long arcs cannot move.</summary>
    /// <param name="delta">The user's width, in the units of the 32-bit lengths.</param>
    public static BucketPlan For(Digraph graph, int? delta)
    {
        double[] sample = SampleOfLengths(graph);
        double median = sample[sample.Length / 2];
        double nearlyLongest = sample[sample.Length * 31 / 32];
        double degree = Math.Max(1, (double)graph.Edges / Math.Max(1, graph.Count));
        bool isWhole = graph.FileWeights.IsEmpty;
        double? given = isWhole ? delta : delta / graph.WeightScale;
        double width = given ?? (WidthFactor * median / (degree * degree));
        width = isWhole ? Math.Max(1, width) : width;

        // The ring spans twice the lengths of nearly all arcs, even once the width is rounded down.
        double buckets = Math.Min((4 * nearlyLongest / width) + 2, MostRingSize);
        return new(width, (int)BitOperations.RoundUpToPowerOf2((uint)buckets));
    }

    /// <summary>Returns lengths in ascending order. It leaves out those of 0, and is never empty.</summary>
    private static double[] SampleOfLengths(Digraph graph)
    {
        List<double> sample = [];
        for (long arc = 0; arc < graph.Edges; arc += 1 + (graph.Edges / SampledArcs))
        {
            sample.Add(graph.FileWeights.IsEmpty ? graph.Weights[arc] : graph.FileWeights[arc]);
        }

        return [.. sample.Where(length => length > 0).Order().DefaultIfEmpty(1)];
    }
}
