using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Matching;

/// <summary>Eight edges at a time. A table gives the shuffle that moves the lanes that pass to the front.</summary>
internal readonly unsafe struct Avx2Lanes(Arena memory) : ILanes
{
    private readonly Vector256<uint>* _shuffles = (Vector256<uint>*)memory.Copy<uint>(ShuffleTable.Of(lanes: 8)).Start;

    public int Count => Vector256<uint>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendRow(uint u, uint bar, uint* targets, uint* weights, nint valid, uint* next)
    {
        Vector256.Create(u).Store(next);
        return Append(targets, weights, Passing(weights, Vector256.Create(bar), valid), next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendAboveBarOfV(uint* candidates, uint* bars, nint valid, uint* next)
    {
        Vector256<int> targets = Vector256.Load((int*)candidates + Candidates.ToV);
        return AppendAbove(candidates, Avx2.GatherVector256(bars, targets, sizeof(uint)), valid, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendNonZero(uint* candidates, nint valid, uint* next) =>
        AppendAbove(candidates, Vector256<uint>.Zero, valid, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnyAbove(uint* weights, uint bar)
    {
        Vector256<uint> low = Vector256.Max(Vector256.Load(weights), Vector256.Load(weights + 8));
        Vector256<uint> high = Vector256.Max(Vector256.Load(weights + 16), Vector256.Load(weights + 24));
        return Vector256.GreaterThanAny(Vector256.Max(low, high), Vector256.Create(bar));
    }

    public ulong FilterByRow(ushort* rows, uint* weights, uint* bars) => WeightFilter.WithAvx2(rows, weights, bars);

    /// <summary>Returns a bit for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Passing(uint* weights, Vector256<uint> bars, nint valid)
    {
        Vector256<int> isValid = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create((int)valid));
        return (Vector256.GreaterThan(Vector256.Load(weights), bars) & isValid.AsUInt32()).ExtractMostSignificantBits();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint AppendAbove(uint* candidates, Vector256<uint> bars, nint valid, uint* next)
    {
        uint passing = Passing(candidates + Candidates.ToWeight, bars, valid);
        Avx2.PermuteVar8x32(Vector256.Load(candidates), _shuffles[passing]).Store(next);
        return Append(candidates + Candidates.ToV, candidates + Candidates.ToWeight, passing, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint Append(uint* targets, uint* weights, uint passing, uint* next)
    {
        Vector256<uint> shuffle = _shuffles[passing];
        Avx2.PermuteVar8x32(Vector256.Load(targets), shuffle).Store(next + Candidates.ToV);
        Avx2.PermuteVar8x32(Vector256.Load(weights), shuffle).Store(next + Candidates.ToWeight);
        return (nint)uint.PopCount(passing);
    }
}
