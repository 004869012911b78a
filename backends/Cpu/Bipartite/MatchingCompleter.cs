using Reproduce.Datasets.Storage;
using Reproduce.Problems;
using Reproduce.Problems.Bipartite;

namespace Reproduce.Cpu.Bipartite;

/// <summary>The part of <see cref="FastMatching"/> that follows the cheap matching.</summary>
internal sealed class MatchingCompleter
{
    /// <summary>Hopcroft and Karp's phases may go first if fewer than one column in this many is free.</summary>
    private const int ColumnsPerFreeColumn = 16;
    private const int SampledColumns = 64;

    private readonly Side _columns;
    private readonly Side _rows;
    private readonly HopcroftKarp<SerialClaims> _shortPaths;
    private readonly PushRelabel _pushRelabel;

    public MatchingCompleter(BipartiteGraph graph, Mates mates, Arena memory)
    {
        _columns = new(graph.Columns, mates.OfColumn, memory);
        _rows = new(graph.Rows, mates.OfRow, memory);
        _shortPaths = new(_columns, _rows, memory.Own(new ThreadTeam(1)), memory);
        _pushRelabel = new(_columns, _rows, memory);
    }

    /// <summary>Extends a matching of the given size to a maximum one.</summary>
    public void Complete(int size)
    {
        int columns = _columns.Lists.Count;
        bool fewAreFree = columns - size < columns / ColumnsPerFreeColumn;
        if (fewAreFree && IsNumberedLocally() && TryFinishWithShortPaths())
        {
            return;
        }

        _pushRelabel.Complete();
    }

    /// <summary>
    /// Whether most columns of a sample have their middle row close to that of the column before.
    /// </summary>
    private bool IsNumberedLocally()
    {
        Adjacency lists = _columns.Lists;
        int near = 0;
        int far = 0;
        for (int column = 1; column < lists.Count; column += 1 + (lists.Count / SampledColumns))
        {
            ReadOnlySpan<int> before = lists[column - 1];
            ReadOnlySpan<int> rows = lists[column];
            if (!before.IsEmpty && !rows.IsEmpty)
            {
                bool isNear = Math.Abs(rows[rows.Length / 2] - before[before.Length / 2]) < _rows.Lists.Count / 32;
                (isNear ? ref near : ref far)++;
            }
        }

        return near >= far;
    }

    /// <summary>
    /// Runs Hopcroft and Karp's phases, and returns true if they made the matching maximum. It gives up once the
    /// phases together have reached twice as many columns as the matrix has.
    /// </summary>
    private bool TryFinishWithShortPaths()
    {
        _rows.Reset();
        long budget = 2L * _columns.Lists.Count;
        for (int phase = 1; budget > 0; phase++)
        {
            if (!_shortPaths.RunPhase(phase))
            {
                return true;
            }

            budget -= _shortPaths.Reached;
        }

        return false;
    }
}
