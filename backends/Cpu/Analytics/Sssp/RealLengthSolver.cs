using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>Δ-stepping at the file's own lengths.</summary>
internal sealed class RealLengthSolver : TeamSolver
{
    private readonly Digraph _graph;
    private readonly BucketSearch<ulong, RealLengths> _search;

    public RealLengthSolver(Digraph graph, BucketPlan plan, ParameterValues values, Arena memory)
        : base(values, memory)
    {
        _graph = graph;
        _search = new(graph, Traversal.SourcesOf(graph, values), new(graph, plan.Width), plan.RingSize, Team, memory);
    }

    public override void Solve() => _search.Run();

    public override IAnswer Answer() => Distances.FromFileUnits(_graph, _search.Read(ToReal));

    private static double ToReal(ulong distance) =>
        distance == ulong.MaxValue ? Distances.Unreached : BitConverter.UInt64BitsToDouble(distance);
}
