using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// The first filter of <see cref="CsSimd"/>, which explains bars. Each method takes up to 64 edges, and sets bit i of
/// its result if edge i's weight is above the bar of its row. Few edges pass, so a mask in a register is cheaper than a
/// list in memory. Callers guarantee that every row is a valid index of <c>bars</c>.
/// </summary>
public static unsafe class WeightFilter
{
    public const int Width = 64;

    /// <summary>Filters 64 edges, and loads eight bars with each gather instruction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong WithAvx2(ushort* rows, uint* weights, uint* bars)
    {
        ulong passed = 0;
        for (int e = 0; e < Width; e += 16)
        {
            Vector256<uint> low = Avx2.GatherVector256(bars, Avx2.ConvertToVector256Int32(rows + e), sizeof(uint));
            Vector256<uint> high = Avx2.GatherVector256(bars, Avx2.ConvertToVector256Int32(rows + e + 8), sizeof(uint));
            passed |= (ulong)Vector256.GreaterThan(Vector256.Load(weights + e), low).ExtractMostSignificantBits() << e;
            passed |=
                (ulong)Vector256.GreaterThan(Vector256.Load(weights + e + 8), high).ExtractMostSignificantBits()
                << (e + 8);
        }

        return passed;
    }

    /// <summary>Filters 64 edges in the 128-bit vectors that Arm has too, and loads the bars one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Portable(ushort* rows, uint* weights, uint* bars)
    {
        ulong passed = 0;
        for (int e = 0; e < Width; e += 4, rows += 4, weights += 4)
        {
            var bar = Vector128.Create(bars[rows[0]], bars[rows[1]], bars[rows[2]], bars[rows[3]]);
            passed |= (ulong)Vector128.GreaterThan(Vector128.Load(weights), bar).ExtractMostSignificantBits() << e;
        }

        return passed;
    }

    /// <summary>
    /// Filters edges one by one. This is the reference for the other two, and handles the end of a run.
    /// </summary>
    public static ulong Plain(ushort* rows, uint* weights, uint* bars, int count)
    {
        ulong passed = 0;
        for (int e = 0; e < count; e++)
        {
            passed |= (weights[e] > bars[rows[e]] ? 1UL : 0) << e;
        }

        return passed;
    }
}
