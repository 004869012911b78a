using System.Runtime.CompilerServices;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// The edges of a part of the stream that have passed the filters so far, in the stream's order. Their u, v and weights
/// are three arrays at fixed distances, so that one pointer serves all three.
/// </summary>
internal sealed unsafe class Candidates(Arena memory)
{
    public const int Capacity = 1 << 14;

    /// <summary>How many edges ahead the data of v is prefetched.</summary>
    public const int Ahead = 32;

    /// <summary>The room after the last edge, for a vector's worth of writing and for reading ahead.</summary>
    public const int Spare = 80;

    /// <summary>The distance from an edge's u to its v.</summary>
    public const int ToV = Capacity + Spare;

    /// <summary>The distance from an edge's u to its weight.</summary>
    public const int ToWeight = 2 * ToV;

    /// <summary>The bits of so many vertices fit a core's own cache, at one word each.</summary>
    private const int NearVertices = 1 << 15;
    private const int EdgesPerSample = 64;

    /// <summary>The u of the first edge.</summary>
    public uint* Start { get; } = memory.Allocate<uint>(3 * ToV).Start;

    /// <summary>The place after the u of the last edge.</summary>
    public uint* End { get; set; }

    public Span<uint> Weights => new(Start + ToWeight, (int)(End - Start));

    /// <summary>Estimates from a sample how many of the edges have their v near their u.</summary>
    public int EstimateNear()
    {
        int near = 0;
        for (uint* edge = Start; edge < End; edge += EdgesPerSample)
        {
            near += Unsafe.BitCast<bool, byte>(edge[ToV] - *edge < NearVertices);
        }

        return near * EdgesPerSample;
    }

    /// <summary>Keeps only the edges whose weights are above the bar of their v.</summary>
    public void FilterByV<TLanes>(TLanes lanes, uint* bars)
        where TLanes : struct, ILanes
    {
        // The last vector's spare lanes are looked up too, so they must hold a vertex.
        uint* end = End;
        new Span<uint>(end + ToV, lanes.Count).Clear();
        uint* kept = Start;
        for (uint* edge = Start; edge < end; edge += lanes.Count)
        {
            // A gather waits for its cache misses almost one by one.
            for (int lane = 0; lane < lanes.Count; lane++)
            {
                Cache.Prefetch(bars + edge[ToV + Ahead + lane]);
            }

            kept += lanes.AppendAboveBarOfV(edge, bars, (nint)(end - edge), kept);
        }

        End = kept;
    }

    /// <summary>Keeps only the edges whose weights are not 0.</summary>
    public void DropZeros<TLanes>(TLanes lanes)
        where TLanes : struct, ILanes
    {
        uint* end = End;
        uint* kept = Start;
        for (uint* edge = Start; edge < end; edge += lanes.Count)
        {
            kept += lanes.AppendNonZero(edge, (nint)(end - edge), kept);
        }

        End = kept;
    }
}
