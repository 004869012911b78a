using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Matching;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Listing 1 of Besta et al. with a vertex's L matching bits in machine words, so that one AND-NOT decides
/// 64 substreams. Returns the same matching as the listing.
/// <para>
/// Most edges are filtered out before their bits are read. A vertex's bar is the limit of its lowest free substream, so
/// an edge whose weight does not exceed the bar can win no substream there. Bars only rise, so it is safe to filter a
/// batch of edges against out-of-date bars. The first filter tests u's bar in vectors. Above L = 64, a second tests
/// v's, except where many edges win, as in a mesh or at the start of a stream. The edges that remain are offered in
/// order, without branches.
/// </para>
/// <para>
/// Every K gives the same matching. Unless the user gives one, the solver reads the view in place and lays out nothing.
/// Up to L = 64, one thread then drops the filter for a while wherever it passes most edges.
/// </para>
/// </summary>
public sealed class CsSimd : StreamingBackend
{
    private static readonly Parameter ProbeBandwidth = BandwidthProbe.Switch with { KeepsIdentityAtDefault = true };

    private readonly SimdPath _path;

    /// <param name="path">It must be no wider than <see cref="WidestPath"/>.</param>
    public CsSimd(SimdPath path)
        : base(
            "cs-simd",
            "Listing 1 with the matching bits in machine words, behind a vector filter",
            WeightedMatching.SameAsListing1,
            WeightedMatching.L,
            WeightedMatching.Epsilon,
            CommonParameters.SimdThreads,
            ProbeBandwidth
        )
    {
        _path = path;
        Info = Info with
        {
            Columns = [.. Info.Columns, BackendInfo.GivenColumn(WeightedMatching.K), .. StreamBandwidth.Columns],
            MattersIfGiven = [WeightedMatching.K],
        };
    }

    public CsSimd()
        : this(WidestPath) { }

    /// <param name="portable">If true, the solver uses no instruction that only x86 has.</param>
    public CsSimd(bool portable)
        : this(portable ? SimdPath.Portable : WidestPath) { }

    /// <summary>The widest path that this processor runs well. It runs all narrower paths too.</summary>
    public static SimdPath WidestPath =>
        (Avx512F.IsSupported && Vector512.IsHardwareAccelerated, Avx2.IsSupported) switch
        {
            (true, _) => SimdPath.Avx512,
            (_, true) => SimdPath.Avx2,
            _ => SimdPath.Portable,
        };

    protected override (double NanosecondsPerEdge, long BytesPerVertex) Cost(ParameterValues values) =>
        (2, 24 + (values.Whole(WeightedMatching.L) / 8));

    private protected override ISolver CreateSolver(MatchingGraph graph, ParameterValues values, Arena memory) =>
        values.IsGiven(WeightedMatching.K)
            ? base.CreateSolver(graph, values, memory)
            : CreateSolver(graph, blocked: null, values, memory);

    protected override ISolver CreateSolver(BlockedStream stream, ParameterValues values, Arena memory) =>
        CreateSolver(stream.Graph, stream, values, memory);

    private ISolver CreateSolver(MatchingGraph graph, BlockedStream? blocked, ParameterValues values, Arena memory)
    {
        ISolver With<TLanes>(TLanes lanes)
            where TLanes : struct, ILanes =>
            values.Whole(WeightedMatching.L) switch
            {
                <= 64 => new CsSimdSolver<TLanes, byte>(graph, blocked, lanes, values, memory),
                <= 128 => new CsSimdSolver<TLanes, ushort>(graph, blocked, lanes, values, memory),
                <= 256 => new CsSimdSolver<TLanes, uint>(graph, blocked, lanes, values, memory),
                _ => new CsSimdSolver<TLanes, ulong>(graph, blocked, lanes, values, memory),
            };

        ISolver solver = _path switch
        {
            SimdPath.Avx512 => With(new Avx512Lanes()),
            SimdPath.Avx2 => With(new Avx2Lanes(memory)),
            _ => With(new PortableLanes(memory)),
        };
        long streamBytes = blocked is null ? 8 * (graph.Edges + graph.Vertices) : BlockedStream.BytesFor(graph.Edges);
        return values.Flag(ProbeBandwidth)
            ? new StreamBandwidth(solver, streamBytes, values.Whole(CommonParameters.SimdThreads))
            : solver;
    }
}
