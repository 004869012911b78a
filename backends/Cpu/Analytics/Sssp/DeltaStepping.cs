using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Δ-stepping (Meyer and Sanders, 2003). Vertices wait in buckets that each span Δ of distance, and all vertices of the
/// nearest bucket are relaxed together. Each thread has its own buckets. One thread relaxes a small bucket without
/// atomics, because waking the team would cost more. A bucket's entry carries its distance, so an out-of-date entry is
/// dropped without reading its arcs. Where 32-bit lengths would be rounded, it works on the file's own.
/// </summary>
public sealed class DeltaStepping : IBackend
{
    /// <summary>Below this number, a bucket's number fits a long with room to spare.</summary>
    private const double MostBuckets = 1L << 62;

    private static readonly Parameter Delta = Parameter.Whole(
        "delta",
        1,
        int.MaxValue,
        null,
        "a bucket's width, rounded down to a power of two; by default, from the median length and degree"
    );

    public BackendInfo Info { get; } =
        new(
            "cpu",
            Traversal.Sssp,
            "Δ-stepping, on several threads",
            Traversal.Sssp.Guarantee,
            [Delta, .. TeamSolver.Parameters]
        )
        {
            Columns = TeamSolver.Columns,
            ReadsFileWeights = true,
            WarmsUpPreparation = true,
        };

    public CostEstimate Estimate(long vertices, long edges, ParameterValues values)
    {
        int sources = values.Whole(Traversal.Sources);
        return new(
            OnceSeconds: edges * 3e-8 * sources,
            RepetitionSeconds: ((edges * 4e-9) + (vertices * 4e-8)) * sources,
            MemoryBytes: (8 * edges) + (vertices * (60 + (24L * sources)))
        );
    }

    public ISolver Prepare(IInput input, ParameterValues values, BackendContext context)
    {
        var graph = (Digraph)input;
        var plan = BucketPlan.For(graph, values.Has(Delta) ? values.Whole(Delta) : null);
        return Arena.Transfer<ISolver>(memory =>
        {
            if (graph.FileWeights.IsEmpty)
            {
                return new WholeLengthSolver(graph, plan, values, memory);
            }

            return CanNumberBuckets(graph, plan.Width)
                ? new RealLengthSolver(graph, plan, values, memory)
                : new DijkstraSolver(graph, values, memory);
        });
    }

    /// <summary>A path has fewer arcs than the graph has vertices, which bounds every distance.</summary>
    private static bool CanNumberBuckets(Digraph graph, double width)
    {
        double longestArc = (graph.MaxWeight + 1.0) / graph.WeightScale;
        return double.IsNormal(width) && longestArc * graph.Count / width < MostBuckets;
    }
}
