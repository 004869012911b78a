using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Matching;

/// <summary>Four edges at a time, with no instruction that only x86 has. A shuffle here moves bytes.</summary>
internal readonly unsafe struct PortableLanes(Arena memory) : ILanes
{
    private readonly Vector128<byte>* _shuffles = (Vector128<byte>*)
        memory.Copy<uint>(Array.ConvertAll(ShuffleTable.Of(lanes: 4), BytesOfLane)).Start;

    public int Count => Vector128<uint>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendRow(uint u, uint bar, uint* targets, uint* weights, nint valid, uint* next)
    {
        Vector128.Create(u).Store(next);
        return Append(targets, weights, Passing(weights, Vector128.Create(bar), valid), next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendAboveBarOfV(uint* candidates, uint* bars, nint valid, uint* next)
    {
        uint* targets = candidates + Candidates.ToV;
        var barsOfV = Vector128.Create(bars[targets[0]], bars[targets[1]], bars[targets[2]], bars[targets[3]]);
        return AppendAbove(candidates, barsOfV, valid, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendNonZero(uint* candidates, nint valid, uint* next) =>
        AppendAbove(candidates, Vector128<uint>.Zero, valid, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnyAbove(uint* weights, uint bar)
    {
        Vector128<uint> heaviest = Vector128<uint>.Zero;
        for (int edge = 0; edge < ILanes.Run; edge += 2 * Count)
        {
            heaviest = Vector128.Max(heaviest, Vector128.Load(weights + edge));
            heaviest = Vector128.Max(heaviest, Vector128.Load(weights + edge + Count));
        }

        return Vector128.GreaterThanAny(heaviest, Vector128.Create(bar));
    }

    public ulong FilterByRow(ushort* rows, uint* weights, uint* bars) => WeightFilter.Portable(rows, weights, bars);

    /// <summary>The places of a lane's four bytes, lowest first.</summary>
    private static uint BytesOfLane(uint lane) => (lane * 0x04040404) + 0x03020100;

    /// <summary>Returns a bit for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Passing(uint* weights, Vector128<uint> bars, nint valid)
    {
        Vector128<int> isValid = Vector128.LessThan(Vector128<int>.Indices, Vector128.Create((int)valid));
        return (Vector128.GreaterThan(Vector128.Load(weights), bars) & isValid.AsUInt32()).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint AppendAbove(uint* candidates, Vector128<uint> bars, nint valid, uint* next)
    {
        uint passing = Passing(candidates + Candidates.ToWeight, bars, valid);
        Move(candidates, passing, next);
        return Append(candidates + Candidates.ToV, candidates + Candidates.ToWeight, passing, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Append(uint* targets, uint* weights, uint passing, uint* next)
    {
        Move(targets, passing, next + Candidates.ToV);
        Move(weights, passing, next + Candidates.ToWeight);
        return (nint)uint.PopCount(passing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(uint* from, uint passing, uint* to) =>
        Vector128.ShuffleNative(Vector128.Load((byte*)from), _shuffles[passing]).Store((byte*)to);
}
