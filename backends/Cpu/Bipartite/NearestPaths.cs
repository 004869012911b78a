using Reproduce.Datasets.Storage;
using Reproduce.Problems.Bipartite;

namespace Reproduce.Cpu.Bipartite;

/// <summary>
/// Augments from one free column at a time, by a breadth-first search to the nearest free row. Where few columns are
/// free, each search reads only its surroundings, whereas a phase or a global relabelling reads most of the matrix. The
/// rows of a search that fails can be on no augmenting path, so later searches skip them.
/// </summary>
internal sealed unsafe class NearestPaths(Side columns, Side rows, Arena memory)
{
    /// <summary>The distance in the queue between the stages of prefetching.</summary>
    private const int Ahead = 6;
    private const int NoParent = -1;

    /// <summary>The queue has spare room for reading ahead, and only ever holds valid rows.</summary>
    private readonly Step* _queue = memory.Allocate<Step>(rows.Lists.Count + (3L * Ahead) + 1).Start;
    private readonly NativeArray<byte> _seen = memory.Allocate<byte>(rows.Lists.Count);

    /// <summary>
    /// Searches from some free columns, starting with the last, until the searches have reached more rows than the
    /// budget. Returns the number of columns that are left.
    /// </summary>
    public int Augment(ReadOnlySpan<int> free, long budget)
    {
        _seen.Fill(0);
        int left = free.Length;
        while (left > 0 && budget > 0)
        {
            budget -= Search(free[--left]);
        }

        return left;
    }

    /// <summary>Returns the number of rows that the search reached.</summary>
    private nint Search(int root)
    {
        long* offsets = columns.Lists.Offsets.Start;
        int* neighbours = columns.Lists.Neighbours.Start;
        int* ofRow = rows.Mates;
        byte* seen = _seen.Start;
        Step* queue = _queue;
        nint tail = 0;
        int column = root;
        for (nint head = 0; ; head++)
        {
            for (
                int* entry = neighbours + offsets[column], end = neighbours + offsets[column + 1];
                entry < end;
                entry++
            )
            {
                // Every row is written, and only a new one is kept, because a branch here is unpredictable.
                queue[tail] = new(*entry, (int)head - 1);
                tail += seen[*entry] ^ 1;
                seen[*entry] = 1;
            }

            if (head == tail)
            {
                return tail;
            }

            Cache.Prefetch(ofRow + queue[head + (3 * Ahead)].Row);
            Cache.Prefetch(offsets + ofRow[queue[head + (2 * Ahead)].Row]);
            Cache.Prefetch(neighbours + offsets[ofRow[queue[head + Ahead].Row] + 1] - 1);
            column = ofRow[queue[head].Row];
            if (column == Mates.Free)
            {
                Flip((int)head, root);
                Forget(tail);
                return tail;
            }
        }
    }

    /// <summary>Gives each row on the path from a place in the queue the column through which it was reached.</summary>
    private void Flip(int place, int root)
    {
        while (place != NoParent)
        {
            (int row, int parent) = _queue[place];
            int column = parent == NoParent ? root : rows.Mates[_queue[parent].Row];
            rows.Mates[row] = column;
            columns.Mates[column] = row;
            place = parent;
        }
    }

    private void Forget(nint reached)
    {
        byte* seen = _seen.Start;
        for (Step* step = _queue, end = _queue + reached; step < end; step++)
        {
            seen[step->Row] = 0;
        }
    }

    /// <param name="Parent">
    /// The place in the queue of the row whose mate reached this row, or <see cref="NoParent"/>.
    /// </param>
    private readonly record struct Step(int Row, int Parent);
}
