using System.Diagnostics;
using System.Numerics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu;

/// <summary>Measures how fast a team of threads reads an array that is larger than a last-level cache.</summary>
internal static class BandwidthProbe
{
    private const int Bytes = 1 << 30;
    private const int BlockSize = 1 << 16;
    private const int Passes = 3;

    public static Parameter Switch { get; } =
        Parameter.Switch(
            "probe_bandwidth",
            false,
            "afterwards, measures how fast these threads read memory, for edges_per_byte"
        );

    /// <summary>Returns the rate of the fastest pass.</summary>
    public static double BytesPerSecond(ThreadTeam team)
    {
        using var memory = new Arena();
        NativeArray<Vector<int>> array = memory.Allocate<Vector<int>>(Bytes / Vector<byte>.Count);
        team.ForEach((int)array.Length, BlockSize, (first, end) =>
            array.Span(first, end - first).Fill(Vector<int>.One)
        );

        double best = 0;
        for (int pass = 0; pass < Passes; pass++)
        {
            long start = Stopwatch.GetTimestamp();
            team.ForEach((int)array.Length, BlockSize, (first, end) => Read(array, first, end));
            best = Math.Max(best, Bytes / Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return best;
    }

    /// <summary>Sums a block, and stores the sum so that the compiler cannot drop the reads.</summary>
    private static void Read(NativeArray<Vector<int>> array, int first, int end)
    {
        Vector<int> sum = default;
        foreach (Vector<int> item in array.Span(first, end - first))
        {
            sum += item;
        }

        array[first] = sum;
    }
}
