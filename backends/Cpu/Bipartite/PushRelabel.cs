using System.Runtime.CompilerServices;
using Reproduce.Datasets.Storage;
using Reproduce.Problems.Bipartite;

namespace Reproduce.Cpu.Bipartite;

/// <summary>
/// Push-relabel for matchings, first in, first out, with global relabelling (Kaya, Langguth, Manne and Uçar, 2013). A
/// row's label is at most the number of columns on an alternating path from it to a free row. A free column takes its
/// row with the lowest label, and raises that label to one above the second lowest, as in an auction. The order of both
/// queues is known in advance, so their adjacency lists are prefetched.
/// </summary>
internal sealed unsafe class PushRelabel(Side columns, Side rows, Arena memory)
{
    private const int Unreachable = int.MaxValue - 1;

    /// <summary>The distance in a queue between the stages of prefetching.</summary>
    private const int Ahead = 8;

    /// <summary>The work of a push, in addition to one unit for each entry that it reads.</summary>
    private const int WorkPerPush = 4;

    /// <summary>So few active columns are cheaper to search from than to relabel for.</summary>
    private const int FewColumns = 16;
    private const byte Unseen = 0;
    private const byte Seen = 1;

    private readonly NativeArray<int> _labels = memory.Allocate<int>(rows.Lists.Count);

    // Both queues have spare room for reading ahead, and only ever hold valid vertices. The arena leaves such room
    // after the adjacency lists too. A column is active while it is free and may still have an augmenting path.
    private readonly int* _active = memory.Allocate<int>(columns.Lists.Count + (3 * Ahead)).Start;
    private readonly int* _rowQueue = memory.Allocate<int>(rows.Lists.Count + (2 * Ahead)).Start;
    private readonly int* _found = memory.Allocate<int>(columns.Lists.Count + 1).Start;
    private readonly NativeArray<byte> _seen = memory.Allocate<byte>(columns.Lists.Count);
    private readonly NearestPaths _nearest = new(columns, rows, memory);
    private int _activeCount;

    /// <summary>The number of levels that the last global relabelling searched.</summary>
    private int _levels;

    /// <summary>Extends the matching of the two sides to a maximum one.</summary>
    public void Complete()
    {
        columns.FindFree(fromScratch: true);
        _activeCount = (int)columns.Free.Length;
        _levels = 0;
        columns.Free.Span().CopyTo(new(_active, _activeCount));

        // The first labels are 0 for a free row and 1 for a matched row.
        Span<int> labels = _labels.Span();
        for (int row = 0; row < labels.Length; row++)
        {
            labels[row] = Unsafe.BitCast<bool, byte>(rows.Mates[row] != Mates.Free);
        }

        // Those rough labels are good enough while free rows are plentiful, so the first relabelling comes late.
        long workOfOnePass = columns.Lists.Neighbours.Length + ((long)WorkPerPush * columns.Lists.Count);
        Push(3 * workOfOnePass / 2);
        while (_activeCount > 0)
        {
            if (_activeCount <= FewColumns)
            {
                _activeCount = _nearest.Augment(new(_active, _activeCount), budget: 4L * rows.Lists.Count);
            }

            if (_activeCount > 0)
            {
                RelabelGlobally();
                Push(workOfOnePass / 2);
            }
        }
    }

    /// <summary>
    /// Pushes in rounds until the work exceeds the budget. It stops sooner if the labels have led every column as far
    /// as they can and the matching has not grown for a while, because a column whose free row was taken by another
    /// column then only wanders.
    /// </summary>
    private void Push(long budget)
    {
        long work = 0;
        long workAtLastGain = 0;
        for (long round = 0; _activeCount > 0 && work <= budget; round++)
        {
            bool labelsAreUsedUp = round > _levels + 2;
            if (labelsAreUsedUp && work - workAtLastGain > budget / 16)
            {
                break;
            }

            int activeBefore = _activeCount;
            work += PushRound();
            if (_activeCount < activeBefore)
            {
                workAtLastGain = work;
            }
        }

        // A round leaves a displaced column pointing at its old row, which saves a random write for each push.
        foreach (int column in new Span<int>(_active, _activeCount))
        {
            columns.Mates[column] = Mates.Free;
        }
    }

    /// <summary>
    /// Makes the labels exact by a breadth-first search back from the free rows. The search stops once it has met every
    /// active column. The rows that it has not reached by then are at least one level further, and get that label.
    /// </summary>
    private void RelabelGlobally()
    {
        int* queue = _rowQueue;
        int* found = _found;
        int* mates = columns.Mates;
        _seen.Fill(Unseen);
        _labels.Fill(Unreachable);
        rows.FindFree(fromScratch: true);
        int count = (int)rows.Free.Length;
        int activeNotMet = _activeCount;
        rows.Free.Span().CopyTo(new(queue, count));
        for (_levels = 0; count > 0 && activeNotMet > 0; _levels++)
        {
            int reached = Expand(count, _levels);
            count = 0;
            for (int i = 0; i < reached; i++)
            {
                int row = mates[found[i]];
                if (row == Mates.Free)
                {
                    activeNotMet--;
                }
                else
                {
                    queue[count++] = row;
                }
            }
        }

        if (count > 0)
        {
            _labels.Span().Replace(Unreachable, _levels);
        }
    }

    /// <summary>
    /// Labels the queue's rows and collects their unseen columns. Returns the number of those columns.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Expand(int count, int level)
    {
        long* offsets = rows.Lists.Offsets.Start;
        int* neighbours = rows.Lists.Neighbours.Start;
        int* labels = _labels.Start;
        int* found = _found;
        byte* seen = _seen.Start;
        for (int* next = _rowQueue, end = next + count; next < end; next++)
        {
            Cache.Prefetch(offsets + next[2 * Ahead]);
            Cache.Prefetch(labels + next[2 * Ahead]);
            Cache.Prefetch(neighbours + offsets[next[Ahead]]);
            labels[*next] = level;
            int* entry = neighbours + offsets[*next];
            int* listEnd = neighbours + offsets[*next + 1];
            for (; entry < listEnd; entry++)
            {
                // Every column is written, and only a new one is kept, because a branch here is unpredictable.
                int column = *entry;
                *found = column;
                found += seen[column] ^ Seen;
                seen[column] = Seen;
            }
        }

        return (int)(found - _found);
    }

    /// <summary>
    /// Lets every active column take a row. The columns that they displace become the active ones. Returns the work.
    /// </summary>
    private long PushRound()
    {
        long* offsets = columns.Lists.Offsets.Start;
        int* neighbours = columns.Lists.Neighbours.Start;
        int* labels = _labels.Start;
        int* ofRow = rows.Mates;
        int* ofColumn = columns.Mates;
        int* kept = _active;
        long work = 0;
        for (int* next = _active, end = next + _activeCount; next < end; next++)
        {
            Cache.Prefetch(offsets + next[3 * Ahead]);
            Cache.Prefetch(neighbours + offsets[next[2 * Ahead]]);
            Cache.Prefetch(ofColumn + next[Ahead]);
            int* comingRows = neighbours + offsets[next[Ahead]];
            PrefetchRow(labels, ofRow, comingRows[0]);
            PrefetchRow(labels, ofRow, comingRows[1]);
            PrefetchRow(labels, ofRow, comingRows[2]);

            // A key holds a row's label above its number, so that finding the two lowest takes no branch.
            int column = *next;
            long lowest = (long)Unreachable << 32;
            long second = lowest;
            int* entry = neighbours + offsets[column];
            int* listEnd = neighbours + offsets[column + 1];
            for (; entry < listEnd; entry++)
            {
                long key = ((long)labels[*entry] << 32) | (uint)*entry;
                long drop = NegativePart(key - lowest);
                lowest += drop;

                // This is the higher of the key and the previous lowest.
                long runnerUp = key - drop;
                second += NegativePart(runnerUp - second);
            }

            work += offsets[column + 1] - offsets[column] + WorkPerPush;
            if (lowest >> 32 != Unreachable)
            {
                int row = (int)lowest;
                int displaced = ofRow[row];
                labels[row] = Math.Min((int)(second >> 32) + 1, Unreachable);
                ofRow[row] = column;
                ofColumn[column] = row;
                if (displaced != Mates.Free)
                {
                    *kept++ = displaced;
                }
            }
            else
            {
                ofColumn[column] = Mates.Free;
            }
        }

        _activeCount = (int)(kept - _active);
        return work;
    }

    /// <summary>Returns the lesser of the value and 0, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long NegativePart(long value) => value & (value >> 63);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchRow(int* labels, int* mates, int row)
    {
        Cache.Prefetch(labels + row);
        Cache.Prefetch(mates + row);
    }
}
