using System.Numerics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// Δ-stepping at whole lengths. Distances of 32 bits are faster, and suffice for most graphs. If a search comes near
/// their end, the solve starts again with 64 bits.
/// </summary>
internal sealed class WholeLengthSolver : TeamSolver
{
    private readonly BucketSearch<uint, WholeLengths<uint>> _narrow;
    private readonly BucketSearch<ulong, WholeLengths<ulong>> _wide;
    private bool _isWide;

    public WholeLengthSolver(Digraph graph, BucketPlan plan, ParameterValues values, Arena memory)
        : base(values, memory)
    {
        int[] sources = Traversal.SourcesOf(graph, values);
        _narrow = new(graph, sources, new(graph, plan.Width), plan.RingSize, Team, memory);
        Arena seldomUsed = memory.Own(new Arena { MapsSmallArrays = true });
        _wide = new(graph, sources, new(graph, plan.Width), plan.RingSize, Team, seldomUsed);
    }

    public override void Solve()
    {
        _isWide = !_narrow.Run();
        if (_isWide)
        {
            _wide.Run();
        }
    }

    public override IAnswer Answer() => new Distances(_isWide ? _wide.Read(Widen) : _narrow.Read(Widen));

    private static long Widen<T>(T distance)
        where T : IBinaryInteger<T>, IMinMaxValue<T> =>
        distance == T.MaxValue ? Distances.Unreached : long.CreateTruncating(distance);
}
