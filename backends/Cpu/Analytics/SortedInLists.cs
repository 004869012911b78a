using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// A copy of the in-lists in which those of each block of vertices are in the order of their lengths, so that the
/// processor predicts where a list ends.
/// </summary>
internal sealed unsafe class SortedInLists
{
    public const int BlockSize = 1024;

    /// <summary>Lists of at least this length come last in their block, in any order.</summary>
    private const int LongList = 128;

    /// <summary>
    /// From this length on, a list is added up in four separate sums, to hide the latency of an addition.
    /// </summary>
    private const int UnrolledList = 16;

    private readonly Adjacency _arcs;
    private readonly NativeArray<Slot> _slots;
    private readonly NativeArray<int> _tails;

    /// <param name="places">The number that the copy gives each in-neighbour. If it is empty, they keep theirs.</param>
    public SortedInLists(Adjacency inArcs, NativeArray<int> places, Arena memory)
    {
        _arcs = inArcs;
        Places = places;
        _slots = memory.Allocate<Slot>(inArcs.Count);
        _tails = memory.Allocate<int>(inArcs.Neighbours.Length);
    }

    public NativeArray<int> Places { get; }

    public int Blocks => (_arcs.Count + BlockSize - 1) / BlockSize;

    public int SizeOf(int block) => Math.Min(BlockSize, _arcs.Count - (block * BlockSize));

    /// <summary>Copies a block's lists. This must be done once for each block before it is summed.</summary>
    public void LayOut(int block)
    {
        int first = block * BlockSize;
        Span<Slot> slots = _slots.Span(first, SizeOf(block));
        Sort(first, slots);
        int* next = _tails.Start + _arcs.Offsets[first];
        int* places = Places.Start;
        foreach (Slot slot in slots)
        {
            ReadOnlySpan<int> tails = _arcs[first + slot.Index];
            if (Places.IsEmpty)
            {
                tails.CopyTo(new(next, tails.Length));
                next += tails.Length;
                continue;
            }

            foreach (int tail in tails)
            {
                *next++ = places[tail];
            }
        }
    }

    /// <summary>
    /// For each vertex of a block, adds up its in-neighbours' values. Every in-neighbour is a valid index of them.
    /// </summary>
    public void Sum(int block, float* values, float* sums)
    {
        uint* tail = (uint*)_tails.Start + _arcs.Offsets[block * BlockSize];
        for (Slot* slot = _slots.Start + (block * BlockSize), end = slot + SizeOf(block); slot < end; slot++)
        {
            uint* listEnd = tail + slot->Length;
            float sum = 0;
            if (slot->Length >= UnrolledList)
            {
                float sum1 = 0;
                float sum2 = 0;
                float sum3 = 0;
                for (uint* lastFour = listEnd - 4; tail <= lastFour; tail += 4)
                {
                    sum += values[tail[0]];
                    sum1 += values[tail[1]];
                    sum2 += values[tail[2]];
                    sum3 += values[tail[3]];
                }

                sum = sum + sum1 + (sum2 + sum3);
            }

            for (; tail < listEnd; tail++)
            {
                sum += values[*tail];
            }

            sums[slot->Index] = sum;
        }
    }

    /// <summary>This is a counting sort.</summary>
    private void Sort(int first, Span<Slot> slots)
    {
        Adjacency arcs = _arcs;
        Span<int> starts = stackalloc int[LongList + 2];
        for (int index = 0; index < slots.Length; index++)
        {
            starts[Math.Min(arcs.Degree(first + index), LongList) + 1]++;
        }

        for (int length = 1; length <= LongList; length++)
        {
            starts[length] += starts[length - 1];
        }

        for (int index = 0; index < slots.Length; index++)
        {
            int length = arcs.Degree(first + index);
            slots[starts[Math.Min(length, LongList)]++] = new(index, length);
        }
    }

    /// <summary>A list at its place in the sorted order of its block.</summary>
    /// <param name="Index">Its vertex, counted from the first of the block.</param>
    private readonly record struct Slot(int Index, int Length);
}
