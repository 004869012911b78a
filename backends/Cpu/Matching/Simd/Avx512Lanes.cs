using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Reproduce.Cpu.Matching;

/// <summary>Sixteen edges at a time. One instruction moves the lanes that pass to the front.</summary>
internal readonly unsafe struct Avx512Lanes : ILanes
{
    public int Count => Vector512<uint>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendRow(uint u, uint bar, uint* targets, uint* weights, nint valid, uint* next) =>
        Append(Vector512.Create(u), targets, weights, Vector512.Create(bar), valid, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendAboveBarOfV(uint* candidates, uint* bars, nint valid, uint* next)
    {
        // .NET offers no gather of 512 bits.
        uint* targets = candidates + Candidates.ToV;
        var barsOfV = Vector512.Create(
            Avx2.GatherVector256(bars, Vector256.Load((int*)targets), sizeof(uint)),
            Avx2.GatherVector256(bars, Vector256.Load((int*)targets + 8), sizeof(uint))
        );
        return AppendAbove(candidates, barsOfV, valid, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint AppendNonZero(uint* candidates, nint valid, uint* next) =>
        AppendAbove(candidates, Vector512<uint>.Zero, valid, next);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnyAbove(uint* weights, uint bar) =>
        Vector512.GreaterThanAny(
            Vector512.Max(Vector512.Load(weights), Vector512.Load(weights + 16)),
            Vector512.Create(bar)
        );

    /// <summary>This step does little but gather, so wider vectors would gain nothing.</summary>
    public ulong FilterByRow(ushort* rows, uint* weights, uint* bars) => WeightFilter.WithAvx2(rows, weights, bars);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint AppendAbove(uint* candidates, Vector512<uint> bars, nint valid, uint* next) =>
        Append(
            Vector512.Load(candidates),
            candidates + Candidates.ToV,
            candidates + Candidates.ToWeight,
            bars,
            valid,
            next
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Append(
        Vector512<uint> u,
        uint* targets,
        uint* weights,
        Vector512<uint> bars,
        nint valid,
        uint* next
    )
    {
        Vector512<uint> v = Vector512.Load(targets);
        Vector512<uint> weight = Vector512.Load(weights);
        Vector512<uint> isValid = Vector512.LessThan(Vector512<uint>.Indices, Vector512.Create((uint)valid));
        Vector512<uint> passes = Vector512.GreaterThan(weight, bars) & isValid;

        // Compressing straight to memory is very slow on some of AMD's processors.
        Avx512F.Compress(Vector512<uint>.Zero, passes, u).Store(next);
        Avx512F.Compress(Vector512<uint>.Zero, passes, v).Store(next + Candidates.ToV);
        Avx512F.Compress(Vector512<uint>.Zero, passes, weight).Store(next + Candidates.ToWeight);
        return (nint)ulong.PopCount(passes.ExtractMostSignificantBits());
    }
}
