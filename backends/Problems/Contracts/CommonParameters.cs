using Reproduce.Common;

namespace Reproduce.Problems;

/// <summary>Parameters that mean the same for every problem.</summary>
public static class CommonParameters
{
    public static Parameter Threads { get; } =
        Parameter.Whole(
            "threads",
            1,
            1024,
            Environment.ProcessorCount,
            "threads to use; by default, one for each core"
        ) with
        {
            Column = ColumnInfo.Count("threads", "Threads") with { ShowsInTitles = true },
        };

    /// <summary>
    /// The threads of a kernel that has only one unless it is asked, and that a sweep over <see cref="Threads"/> leaves
    /// alone.
    /// </summary>
    public static Parameter SimdThreads { get; } =
        Parameter.Whole("simd_threads", 1, 1024, 1, "threads that filter the stream") with
        {
            Column = ColumnInfo.Count("simd_threads", "Threads of cs-simd"),
            KeepsIdentityAtDefault = true,
        };
}
