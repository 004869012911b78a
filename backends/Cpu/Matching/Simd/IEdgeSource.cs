namespace Reproduce.Cpu.Matching;

/// <summary>The stream of <see cref="CsSimd"/>, with its first filter. Several threads may read it at once.</summary>
internal interface IEdgeSource
{
    /// <summary>
    /// Replaces the candidates with those edges of a range whose weights are above the bar of their u.
    /// </summary>
    /// <param name="row">A row that starts at or before the range. The result is such a row for the next range.</param>
    long Collect(long row, long firstEdge, long endEdge, Candidates candidates);
}
