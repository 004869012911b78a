using System.Numerics;
using System.Runtime.CompilerServices;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Matching;

/// <summary>
/// Counts the substreams whose limits a weight exceeds. The weight's leading eight bits and their position choose a
/// bucket, as in a floating-point number. A table gives the count at the start of that bucket, and a binary search
/// covers the limits inside it. For ε above 0.008, that search is one comparison.
/// </summary>
public readonly unsafe struct EligibleCount
{
    private const int MantissaBits = 7;
    private const int BucketsPerOctave = 1 << MantissaBits;
    private const int Buckets = (33 - MantissaBits) * BucketsPerOctave;

    /// <summary>For each bucket, the number of limits that its lowest weight exceeds.</summary>
    private readonly ushort* _countAtBucket;

    /// <summary>The limits, padded as far as a search can reach with limits that no weight exceeds.</summary>
    private readonly uint* _limits;
    private readonly nint _firstStep;

    public EligibleCount(uint[] limits, Arena memory)
    {
        _countAtBucket = memory.Allocate<ushort>(Buckets).Start;
        int count = 0;
        int mostInOneBucket = 0;
        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            int countAtLowest = CountExceeded(limits, LowestWeightOf(bucket), atLeast: count);
            count = CountExceeded(limits, LowestWeightOf(bucket + 1) - 1, atLeast: countAtLowest);
            _countAtBucket[bucket] = (ushort)countAtLowest;
            mostInOneBucket = Math.Max(mostInOneBucket, count - countAtLowest);
        }

        _firstStep = (nint)BitOperations.RoundUpToPowerOf2((uint)mostInOneBucket + 1) / 2;
        _limits = memory.Copy<uint>([.. limits, .. Enumerable.Repeat(uint.MaxValue, 2 * (int)_firstStep)]).Start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public nint Of(uint weight)
    {
        int shift = BitOperations.Log2(weight | BucketsPerOctave) - MantissaBits;
        nint count = _countAtBucket[(uint)(shift << MantissaBits) + (weight >> shift)];
        for (nint step = _firstStep; step > 0; step >>= 1)
        {
            // The difference's sign fills the mask if the weight exceeds the limit, so the search has no branch.
            nint exceedsMask = (nint)((_limits[count + step - 1] - (long)weight) >> 63);
            count += step & exceedsMask;
        }

        return count;
    }

    private static long LowestWeightOf(int bucket)
    {
        if (bucket < BucketsPerOctave)
        {
            return bucket;
        }

        long mantissa = BucketsPerOctave + (bucket % BucketsPerOctave);
        return mantissa << ((bucket / BucketsPerOctave) - 1);
    }

    /// <param name="atLeast">A number of limits that the weight is known to exceed.</param>
    private static int CountExceeded(uint[] limits, long weight, int atLeast)
    {
        int count = atLeast;
        while (count < limits.Length && weight > limits[count])
        {
            count++;
        }

        return count;
    }
}
