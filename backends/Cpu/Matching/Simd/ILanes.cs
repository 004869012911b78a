namespace Reproduce.Cpu.Matching;

/// <summary>
/// The steps of <see cref="CsSimd"/> that are written once for each <see cref="SimdPath"/>. A step reads a whole vector
/// of edges, of which only the first <c>valid</c> count, and has no branch. It appends the edges that pass to
/// <see cref="Candidates"/> at <c>next</c>, may overwrite a vector's worth of places there, and returns how many
/// passed.
/// </summary>
internal unsafe interface ILanes
{
    /// <summary>The number of weights that <see cref="AnyAbove"/> tests.</summary>
    const int Run = 32;

    /// <summary>The number of edges in a vector.</summary>
    int Count { get; }

    /// <summary>Passes the edges of row u whose weights are above its bar.</summary>
    nint AppendRow(uint u, uint bar, uint* targets, uint* weights, nint valid, uint* next);

    /// <summary>
    /// Passes the candidates whose weights are above the bar of their v. Every lane must hold a vertex.
    /// </summary>
    nint AppendAboveBarOfV(uint* candidates, uint* bars, nint valid, uint* next);

    /// <summary>Passes the candidates whose weights are not 0.</summary>
    nint AppendNonZero(uint* candidates, nint valid, uint* next);

    /// <summary>Whether any of <see cref="Run"/> weights is above a bar.</summary>
    bool AnyAbove(uint* weights, uint bar);

    /// <summary>Filters edges of the blocked stream, as <see cref="WeightFilter.Plain"/> does.</summary>
    ulong FilterByRow(ushort* rows, uint* weights, uint* bars);
}
