using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reproduce.Datasets.Storage;
using Reproduce.Problems;

namespace Reproduce.Cpu.Analytics;

/// <summary>
/// One thread's part of Δ-stepping. Whether an arc lowers a distance is close to random, and so is the length of a
/// short list, so neither decides a branch. Short lists are copied together in vectors, one loop keeps
/// those that lower a distance, and another stores them. Every arc's head is a valid index of the distances.
/// </summary>
internal sealed unsafe class Relaxer<T, TLengths>(Adjacency arcs, TLengths lengths, Buckets<T> buckets, Arena memory)
    where T : unmanaged, IBinaryInteger<T>
    where TLengths : struct, IArcLengths<T>
{
    /// <summary>The distance in the frontier between the stages of prefetching.</summary>
    public const int Ahead = 12;

    private const int Step = IArcLengths<T>.Step;
    private const int BatchSize = 256;

    /// <summary>
    /// A longer list is relaxed directly. Few of its arcs lower a distance, so a branch predicts well.
    /// </summary>
    private const int LongList = 32;

    /// <summary>A thread goes on alone with a bucket of its own of up to this many entries.</summary>
    private const int MostFused = 1024;

    private readonly int* _heads = memory.Allocate<int>(BatchSize + Step).Start;
    private readonly T* _candidates = memory.Allocate<T>(BatchSize + Step).Start;

    /// <summary>The places in the batch of the candidates that are lower.</summary>
    private readonly int* _lower = memory.Allocate<int>(BatchSize + Step).Start;
    private readonly NativeList<Entry<T>> _fused = memory.Own(new NativeList<Entry<T>>());

    public Buckets<T> Buckets => buckets;

    /// <summary>
    /// Relaxes what this thread has put back in the current bucket, for as long as that is little. This is bucket
    /// fusion (Zhang et al., 2020), which spares a road network most of its meetings of the threads.
    /// </summary>
    public void Fuse(long bucket, T* distances)
    {
        while (buckets.CountIn(bucket) is > 0 and var count && count <= MostFused)
        {
            _fused.Clear();
            buckets.Take(bucket, _fused);
            _fused.Extend(2 * Ahead).Clear();
            Relax(_fused.Items.Start, _fused.Items.Start + count, distances, atomically: true);
        }
    }

    /// <summary>Relaxes the arcs of some entries, after which 2 × <see cref="Ahead"/> more must be readable.</summary>
    /// <param name="atomically">Other threads are lowering distances too.</param>
    public void Relax(Entry<T>* entry, Entry<T>* end, T* distances, bool atomically)
    {
        TLengths localLengths = lengths;
        long* offsets = arcs.Offsets.Start;
        int* neighbours = arcs.Neighbours.Start;
        end = KeepCurrent(entry, end, distances);
        for (Entry<T>* coming = entry; coming < end && coming < entry + Ahead; coming++)
        {
            PrefetchList(offsets + coming->Vertex, neighbours, localLengths);
        }

        nint count = 0;
        for (; entry < end; entry++)
        {
            Cache.Prefetch(offsets + entry[2 * Ahead].Vertex);
            PrefetchList(offsets + entry[Ahead].Vertex, neighbours, localLengths);
            long arc = offsets[entry->Vertex];
            long left = offsets[entry->Vertex + 1] - arc;
            if (left > LongList)
            {
                RelaxLongList(entry->Distance, arc, arc + left, distances, atomically);
                continue;
            }

            do
            {
                if (count >= BatchSize)
                {
                    Lower(count, distances, atomically);
                    count = 0;
                }

                // A step may read on into the next list, or into the spare cache line after the last.
                Vector256.Load(neighbours + arc).Store(_heads + count);
                localLengths.Extend(entry->Distance, arc, _candidates + count);
                arc += Step;
                left -= Step;
                count += Step;
            } while (left > 0);

            count += (nint)left;
        }

        Lower(count, distances, atomically);
    }

    /// <summary>Moves the entries that are not out of date to the front, and returns their end.</summary>
    private static Entry<T>* KeepCurrent(Entry<T>* entry, Entry<T>* end, T* distances)
    {
        Entry<T>* kept = entry;
        for (; entry < end; entry++)
        {
            Entry<T> next = *entry;
            *kept = next;
            kept += Unsafe.BitCast<bool, byte>(distances[next.Vertex] == next.Distance);
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void PrefetchList(long* offset, int* neighbours, TLengths lengths)
    {
        Cache.Prefetch(neighbours + offset[0]);
        Cache.Prefetch(neighbours + offset[1]);
        lengths.Prefetch(offset[0]);
        lengths.Prefetch(offset[1]);
    }

    /// <summary>
    /// Stores a lower distance. Returns false if another thread has stored one that is at least as low.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryLowerAtomically(ref T distance, T lower)
    {
        T expected = distance;
        while (lower < expected)
        {
            T found = Interlocked.CompareExchange(ref distance, lower, expected);
            if (found == expected)
            {
                return true;
            }

            expected = found;
        }

        return false;
    }

    /// <summary>
    /// Stores those of the batch's candidates that are lower, and puts their vertices in their buckets.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Lower(nint count, T* distances, bool atomically)
    {
        for (int* place = _lower, end = FindLower(count, distances); place < end; place++)
        {
            Store(_heads[*place], _candidates[*place], distances, atomically);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RelaxLongList(T distance, long arc, long end, T* distances, bool atomically)
    {
        TLengths localLengths = lengths;
        uint* heads = (uint*)arcs.Neighbours.Start;
        for (; arc < end; arc++)
        {
            // The search for the next lower candidate is a loop of its own, so that it keeps its values in registers.
            while (arc < end && localLengths.Extend(distance, arc) >= distances[heads[arc]])
            {
                arc++;
            }

            if (arc < end)
            {
                Store((int)heads[arc], localLengths.Extend(distance, arc), distances, atomically);
            }
        }
    }

    /// <summary>
    /// If a candidate is still lower than its vertex's distance, stores it and puts the vertex in its bucket.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Store(int head, T candidate, T* distances, bool atomically)
    {
        if (!atomically && candidate < distances[head])
        {
            distances[head] = candidate;
        }
        else if (!TryLowerAtomically(ref distances[head], candidate))
        {
            return;
        }

        buckets.Add(lengths.BucketOf(candidate), new(head, candidate));
    }

    /// <summary>
    /// Every place is written, and the next overwrites it unless its candidate is lower. Returns the end.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int* FindLower(nint count, T* distances)
    {
        uint* heads = (uint*)_heads;
        T* candidates = _candidates;
        int* next = _lower;
        for (nint place = 0; place < count; place++)
        {
            *next = (int)place;
            next += Unsafe.BitCast<bool, byte>(candidates[place] < distances[heads[place]]);
        }

        return next;
    }
}
