using System.Numerics;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>The width of Δ-stepping's buckets, in the units of the lengths, and how many form the ring.</summary>
internal sealed record BucketPlan(double Width, int RingSize)
{
    private const int SampledArcs = 1 << 9;
    private const int MostRingSize = 1 << 10;

    /// <summary>
    /// In a skewed graph, the width is this times the median length, over the square of the mean degree. Its hubs bring
    /// most vertices close together, so wider buckets would improve many of them twice.
    /// </summary>
    private const int SkewedFactor = 12;

    /// <summary>In any other graph, the width is this times the median length, over the mean degree.</summary>
    private const int EvenFactor = 4;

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
        bool isSkewed = MeanDegreeOfHeads(graph) > 1.5 * degree;
        double widthInMedians = isSkewed ? SkewedFactor / (degree * degree) : EvenFactor / degree;
        double width = given ?? (widthInMedians * median);
        width = isWhole ? Math.Max(1, width) : width;

        // The ring spans twice the lengths of nearly all arcs, even once the width is rounded down.
        double buckets = Math.Min((4 * nearlyLongest / width) + 2, MostRingSize);
        return new(width, (int)BitOperations.RoundUpToPowerOf2((uint)buckets));
    }

    /// <summary>Samples the degree of the vertex that an arc leads to, which is high if the graph has hubs.</summary>
    private static double MeanDegreeOfHeads(Digraph graph) =>
        SampleOfArcs(graph).Select(arc => graph.Out.Degree(graph.Out.Neighbours[arc])).DefaultIfEmpty().Average();

    private static IEnumerable<long> SampleOfArcs(Digraph graph)
    {
        for (long arc = 0; arc < graph.Edges; arc += 1 + (graph.Edges / SampledArcs))
        {
            yield return arc;
        }
    }

    /// <summary>Returns lengths in ascending order. It leaves out those of 0, and is never empty.</summary>
    private static double[] SampleOfLengths(Digraph graph)
    {
        double LengthOf(long arc) => graph.FileWeights.IsEmpty ? graph.Weights[arc] : graph.FileWeights[arc];
        return [.. SampleOfArcs(graph).Select(LengthOf).Where(length => length > 0).Order().DefaultIfEmpty(1)];
    }
}
