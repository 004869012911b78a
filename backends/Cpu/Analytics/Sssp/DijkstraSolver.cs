using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Dijkstra's algorithm at the file's own lengths, with a thread for each source. It serves where the lengths
/// span so many orders of magnitude that the buckets of Δ-stepping cannot be numbered.
/// </summary>
internal sealed class DijkstraSolver : TeamSolver
{
    private readonly Digraph _graph;
    private readonly (int Source, double[] Distances, PriorityQueue<int, double> Pending)[] _searches;

    public DijkstraSolver(Digraph graph, ParameterValues values, Arena memory)
        : base(values, memory)
    {
        _graph = graph;
        int[] sources = Traversal.SourcesOf(graph, values);
        _searches = [.. sources.Select(source => (source, new double[graph.Count], new PriorityQueue<int, double>()))];
    }

    public override void Solve() => Team.ForEach(_searches.Length, blockSize: 1, (first, end) =>
        {
            foreach (
                (int source, double[] distances, PriorityQueue<int, double> pending) in _searches.AsSpan(first..end)
            )
            {
                Search(source, distances, pending);
            }
        });

    public override IAnswer Answer() =>
        Distances.FromFileUnits(_graph, [.. _searches.Select(search => search.Distances.ToArray())]);

    private void Search(int source, double[] distances, PriorityQueue<int, double> pending)
    {
        Adjacency arcs = _graph.Out;
        NativeArray<double> lengths = _graph.FileWeights;
        Array.Fill(distances, Distances.Unreached);
        distances[source] = 0;
        pending.Enqueue(source, 0);
        while (pending.TryDequeue(out int tail, out double distance))
        {
            // A vertex that has come nearer since it was queued gets an empty list.
            long end = distance == distances[tail] ? arcs.Offsets[tail + 1] : 0;
            for (long arc = arcs.Offsets[tail]; arc < end; arc++)
            {
                int head = arcs.Neighbours[arc];
                double candidate = distance + lengths[arc];
                if (distances[head] == Distances.Unreached || candidate < distances[head])
                {
                    distances[head] = candidate;
                    pending.Enqueue(head, candidate);
                }
            }
        }
    }
}
