using System.Numerics;
using System.Runtime.InteropServices;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// A table of masks, each of which has a bit for every substream that takes a weight. Where the limits are small, the
/// table has a row for each weight. Otherwise it has a row for each <see cref="EligibleCount"/>.
/// </summary>
internal sealed unsafe class EligibleMasks
{
    /// <summary>A table by weight may have this many words, so that it stays in the nearest cache.</summary>
    private const int MostWords = 1 << 11;

    private readonly EligibleCount _count;
    private readonly bool _isByWeight;
    private readonly uint _lastRow;

    /// <param name="words">The words in a row.</param>
    public EligibleMasks(uint[] limits, int words, Arena memory)
    {
        _count = new(limits, memory);
        _isByWeight = limits[^1] < MostWords / words;
        _lastRow = _isByWeight ? limits[^1] + 1 : (uint)limits.Length;
        Start = memory.Allocate<ulong>((_lastRow + 1) * words).Start;
        for (uint row = 0; row <= _lastRow; row++)
        {
            long substreams = _isByWeight ? _count.Of(row) : row;
            for (int word = 0; word < words; word++)
            {
                int bitsInWord = (int)Math.Clamp(substreams - (64 * word), 0, 64);
                Start[(row * words) + word] = (ulong)((UInt128.One << bitsInWord) - 1);
            }
        }
    }

    public ulong* Start { get; }

    /// <summary>
    /// Gives each weight the number of its row. It may read and write a vector's worth of further places.
    /// </summary>
    /// <param name="rows">It may be the weights themselves.</param>
    public void FindRows(ReadOnlySpan<uint> weights, Span<uint> rows)
    {
        if (_isByWeight)
        {
            var lastRow = new Vector<uint>(_lastRow);
            ref uint firstWeight = ref MemoryMarshal.GetReference(weights);
            ref uint firstRow = ref MemoryMarshal.GetReference(rows);
            for (nuint place = 0; place < (nuint)weights.Length; place += (nuint)Vector<uint>.Count)
            {
                Vector.Min(Vector.LoadUnsafe(ref firstWeight, place), lastRow).StoreUnsafe(ref firstRow, place);
            }

            return;
        }

        EligibleCount count = _count;
        for (int place = 0; place < weights.Length; place++)
        {
            rows[place] = (uint)count.Of(weights[place]);
        }
    }
}
