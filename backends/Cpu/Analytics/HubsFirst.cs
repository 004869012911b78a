using System.Numerics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Numbers the vertices by the binary logarithm of their out-degree, from the highest down, and otherwise in their own
/// order. The values that a skewed graph's arcs read most often then share few cache lines. This is a finer form
/// of the degree-based grouping that the MOMS paper uses.
/// </summary>
internal static class HubsFirst
{
    private const int Groups = 33;
    private const int SampledVertices = 255;

    /// <summary>The values of fewer vertices fit a core's own cache, however they are numbered.</summary>
    private const int FewestVertices = 1 << 18;

    /// <summary>Whether the graph is large, and most vertices of a sample have under half the mean degree.</summary>
    public static bool Pays(Adjacency outArcs)
    {
        if (outArcs.Count < FewestVertices)
        {
            return false;
        }

        double meanDegree = (double)outArcs.Neighbours.Length / outArcs.Count;
        int stride = outArcs.Count / SampledVertices;
        int sparse = Enumerable.Range(0, SampledVertices).Count(i => outArcs.Degree(i * stride) < meanDegree / 2);
        return sparse > SampledVertices / 2;
    }

    /// <summary>Returns each vertex's new number. This is a counting sort.</summary>
    public static NativeArray<int> PlacesOf(Adjacency outArcs, Arena memory)
    {
        Span<int> starts = stackalloc int[Groups + 1];
        for (int v = 0; v < outArcs.Count; v++)
        {
            starts[GroupOf(outArcs.Degree(v)) + 1]++;
        }

        for (int group = 1; group < Groups; group++)
        {
            starts[group] += starts[group - 1];
        }

        NativeArray<int> places = memory.Allocate<int>(outArcs.Count);
        for (int v = 0; v < outArcs.Count; v++)
        {
            places[v] = starts[GroupOf(outArcs.Degree(v))]++;
        }

        return places;
    }

    private static int GroupOf(int degree) => BitOperations.LeadingZeroCount((uint)degree);
}
