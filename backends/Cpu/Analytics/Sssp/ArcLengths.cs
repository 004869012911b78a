using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Problems.Analytics;

namespace Reproduce.Cpu.Analytics;

/// <summary>The arithmetic of Δ-stepping, for one way of storing lengths and distances.</summary>
/// <typeparam name="T">A stored distance. Its order as a whole number is that of the distances.</typeparam>
internal unsafe interface IArcLengths<T>
    where T : unmanaged
{
    const int Step = 8;

    void Prefetch(long arc);

    T Extend(T distance, long arc);

    /// <summary>Adds a distance to the lengths of <see cref="Step"/> consecutive arcs.</summary>
    void Extend(T distance, long arc, T* sums);

    long BucketOf(T distance);

    /// <summary>Whether the type holds the sum of any distance of the bucket and any length.</summary>
    bool CanExtend(long bucket);
}

/// <summary>The 32-bit lengths that every kernel sees, where they lose nothing of the file's.</summary>
/// <typeparam name="T">A whole number of 32 or 64 bits.</typeparam>
/// <param name="width">A bucket's width, which is rounded down to a power of two.</param>
internal readonly unsafe struct WholeLengths<T>(Digraph graph, double width) : IArcLengths<T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly uint* _lengths = graph.Weights.Start;
    private readonly int _log2Width = BitOperations.Log2((uint)Math.Clamp(width, 1, uint.MaxValue));
    private readonly ulong _safeDistances = ulong.CreateTruncating(T.MaxValue) - graph.MaxWeight;

    public void Prefetch(long arc) => Cache.Prefetch(_lengths + arc);

    public T Extend(T distance, long arc) => distance + T.CreateTruncating(_lengths[arc]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(T distance, long arc, T* sums)
    {
        Vector256<uint> lengths = Vector256.Load(_lengths + arc);
        if (sizeof(T) == sizeof(uint))
        {
            (lengths + Vector256.Create(uint.CreateTruncating(distance))).Store((uint*)sums);
            return;
        }

        var wide = Vector256.Create(ulong.CreateTruncating(distance));
        (Vector256.WidenLower(lengths) + wide).Store((ulong*)sums);
        (Vector256.WidenUpper(lengths) + wide).Store((ulong*)sums + 4);
    }

    public long BucketOf(T distance) => long.CreateTruncating(distance >> _log2Width);

    public bool CanExtend(long bucket) => (ulong)(bucket + 1) << _log2Width <= _safeDistances;
}

/// <summary>
/// The file's own lengths, in double precision. A distance is stored as the bits of its double, because doubles that
/// are not negative are in the same order as their bits.
/// </summary>
/// <param name="width">The number of every distance's bucket must fit 62 bits at this width.</param>
internal readonly unsafe struct RealLengths(Digraph graph, double width) : IArcLengths<ulong>
{
    private readonly double* _lengths = graph.FileWeights.Start;
    private readonly double _bucketsPerUnit = 1 / width;

    public void Prefetch(long arc) => Cache.Prefetch(_lengths + arc);

    public ulong Extend(ulong distance, long arc) =>
        BitConverter.DoubleToUInt64Bits(BitConverter.UInt64BitsToDouble(distance) + _lengths[arc]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extend(ulong distance, long arc, ulong* sums)
    {
        Vector256<double> real = Vector256.Create(distance).AsDouble();
        (Vector256.Load(_lengths + arc) + real).Store((double*)sums);
        (Vector256.Load(_lengths + arc + 4) + real).Store((double*)sums + 4);
    }

    public long BucketOf(ulong distance) => (long)(BitConverter.UInt64BitsToDouble(distance) * _bucketsPerUnit);

    public bool CanExtend(long bucket) => true;
}
