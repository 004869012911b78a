namespace Reproduce.Problems;

/// <summary>Columns that mean the same for every backend that declares them.</summary>
public static class CommonCounters
{
    public const string Bandwidth = "bandwidth_gb_s";

    /// <summary>The summary works it out, as throughput over <see cref="Bandwidth"/>.</summary>
    public const string EdgesPerByte = "edges_per_byte";
}
