using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Holds each vertex's L matching bits, and its bar, which <see cref="CsSimd"/> explains. Callers pass only vertices of
/// the graph, and nothing here checks them.
/// </summary>
/// <typeparam name="TWords">
/// A type whose size in bytes is the number of words for each vertex: 1, 2, 4 or 8. The JIT compiles the code once for
/// each such type, with that number as a constant.
/// </typeparam>
internal readonly unsafe struct MatchingBits<TWords>(long vertices, uint[] limits, Arena memory)
    where TWords : unmanaged
{
    private readonly ulong* _bits = memory.Allocate<ulong>(vertices * sizeof(TWords)).Start;

    /// <summary>The bar for each lowest free substream. If none is free, no weight exceeds the bar.</summary>
    private readonly uint* _barOf = memory.Copy<uint>([.. limits, uint.MaxValue]).Start;

    /// <summary>
    /// Each vertex's bar when it was last raised. Filters read this table, because it is the smaller.
    /// </summary>
    public uint* Bars { get; } = memory.Allocate<uint>(vertices).Start;

    /// <summary>The bits of all vertices, one after another.</summary>
    public ulong* Words => _bits;

    public void Clear()
    {
        new NativeArray<ulong>(_bits, vertices * sizeof(TWords)).Fill(0);
        new NativeArray<uint>(Bars, vertices).Fill(0);
    }

    /// <summary>Works out a vertex's bar from its bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint ExactBar(uint vertex)
    {
        ulong* bits = _bits + ((nint)vertex * sizeof(TWords));
        nint word = 0;
        ulong taken = bits[0];
        while (word < sizeof(TWords) - 1 && taken == ulong.MaxValue)
        {
            taken = bits[++word];
        }

        return _barOf[(64 * word) + (nint)ulong.TrailingZeroCount(~taken)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void PrefetchBits(uint vertex) => Cache.Prefetch(_bits + ((nint)vertex * sizeof(TWords)));

    /// <summary>
    /// Gives the edge each of its eligible substreams that is free at both ends, with no branch on the outcome.
    /// Returns one more than the number of the highest substream that the edge won, or 0 if it won none.
    /// </summary>
    /// <param name="firstWord">Where in the masks the bits of the edge's eligible substreams start.</param>
    /// <param name="raisesBars">If false, the bars may stay too low, which only lets more edges through.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Offer(nuint u, nuint v, ulong* masks, nuint firstWord, bool raisesBars)
    {
        if (sizeof(TWords) == 1)
        {
            return OfferInOneWord(u, v, masks[firstWord], raisesBars);
        }

        ulong* atU = _bits + (u * (nuint)sizeof(TWords));
        ulong* atV = _bits + (v * (nuint)sizeof(TWords));
        ulong* mask = masks + firstWord;
        return sizeof(TWords) == 2
            ? OfferInTwoWords(u, v, atU, atV, mask, raisesBars)
            : OfferInVectors(u, v, atU, atV, mask, sizeof(TWords));
    }

    /// <summary>Counts the zeros at one end of two words from each word's own count, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong ZerosOfTwo(ulong inNearer, ulong inFurther) => inNearer + (inFurther * (inNearer / 64));

    /// <summary>
    /// Returns a bit for each of the 64 bytes of two vectors, which is set if the byte has the value.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BytesEqualTo(Vector256<ulong> low, Vector256<ulong> high, Vector256<byte> value) =>
        Vector256.Equals(low.AsByte(), value).ExtractMostSignificantBits()
        | ((ulong)Vector256.Equals(high.AsByte(), value).ExtractMostSignificantBits() << 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint OfferInOneWord(nuint u, nuint v, ulong mask, bool raisesBars)
    {
        (ulong atU, ulong atV) = (_bits[u], _bits[v]);
        ulong freeAtV = mask & ~atV;
        ulong won = freeAtV & ~atU;

        // The next edge often has the same u, and waits for this store, so it does not wait for 'won'.
        atU |= freeAtV;
        atV |= won;
        _bits[u] = atU;
        _bits[v] = atV;
        if (raisesBars)
        {
            // With one word there is no filter by v, so only u's bar is read.
            Bars[u] = _barOf[ulong.TrailingZeroCount(~atU)];
        }

        return 64 - (nint)ulong.LeadingZeroCount(won);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint OfferInTwoWords(nuint u, nuint v, ulong* atU, ulong* atV, ulong* mask, bool raisesBars)
    {
        Vector128<ulong> bitsOfU = Vector128.Load(atU);
        Vector128<ulong> bitsOfV = Vector128.Load(atV);
        Vector128<ulong> won = Vector128.AndNot(Vector128.Load(mask), bitsOfU | bitsOfV);
        (bitsOfU | won).Store(atU);
        (bitsOfV | won).Store(atV);
        if (raisesBars)
        {
            Bars[u] = _barOf[ZerosOfTwo(ulong.TrailingZeroCount(~atU[0]), ulong.TrailingZeroCount(~atU[1]))];
            Bars[v] = _barOf[ZerosOfTwo(ulong.TrailingZeroCount(~atV[0]), ulong.TrailingZeroCount(~atV[1]))];
        }

        return 128 - (nint)ZerosOfTwo(ulong.LeadingZeroCount(won[1]), ulong.LeadingZeroCount(won[0]));
    }

    /// <summary>
    /// Does <see cref="Offer"/> for four or eight words. It finds the highest bit that was won, and each end's lowest
    /// free bit, by finding first the byte and then the bit in that byte.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nint OfferInVectors(nuint u, nuint v, ulong* atU, ulong* atV, ulong* mask, int words)
    {
        Vector256<ulong> lowU = Vector256.Load(atU);
        Vector256<ulong> lowV = Vector256.Load(atV);
        Vector256<ulong> highU = default;
        Vector256<ulong> highV = default;
        Vector256<ulong> highWon = default;
        Vector256<ulong> lowWon = Vector256.AndNot(Vector256.Load(mask), lowU | lowV);
        if (words == 8)
        {
            highU = Vector256.Load(atU + 4);
            highV = Vector256.Load(atV + 4);
            highWon = Vector256.AndNot(Vector256.Load(mask + 4), highU | highV);
        }

        // The bits that were won in the top byte are worked out again from memory, so this must precede the stores.
        int topByte = BitOperations.Log2(~BytesEqualTo(lowWon, highWon, Vector256<byte>.Zero));
        uint wonInTopByte = (uint)(((byte*)mask)[topByte] & ~(((byte*)atU)[topByte] | ((byte*)atV)[topByte]));
        lowU |= lowWon;
        lowU.Store(atU);
        lowV |= lowWon;
        lowV.Store(atV);
        if (words == 8)
        {
            highU |= highWon;
            highU.Store(atU + 4);
            highV |= highWon;
            highV.Store(atV + 4);
        }

        Bars[u] = BarOf(atU, BytesEqualTo(lowU, highU, Vector256<byte>.AllBitsSet), words);
        Bars[v] = BarOf(atV, BytesEqualTo(lowV, highV, Vector256<byte>.AllBitsSet), words);
        return (8 * topByte) + 32 - BitOperations.LeadingZeroCount(wonInTopByte);
    }

    /// <param name="fullBytes">A bit for each of the vertex's bytes, which is set if the byte has no free bit.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint BarOf(ulong* bits, ulong fullBytes, int words)
    {
        // If every byte is full, the search stops at the last one.
        int firstByte = BitOperations.TrailingZeroCount(~fullBytes | (1UL << ((8 * words) - 1)));
        int bitInByte = BitOperations.TrailingZeroCount(~(uint)((byte*)bits)[firstByte]);
        return _barOf[(8 * firstByte) + bitInByte];
    }
}
