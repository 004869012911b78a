using System.Runtime.CompilerServices;
using Reproduce.Datasets.Storage;

namespace Reproduce.Cpu.Analytics;

/// <summary>A vertex in a bucket, with the distance that it had when it was put there.</summary>
internal readonly record struct Entry<T>(int Vertex, T Distance)
    where T : unmanaged;

/// <summary>
/// One thread's buckets of Δ-stepping. The nearest ones form a ring. An entry beyond them waits in a heap, so a few
/// very long arcs need neither wide buckets nor many.
/// </summary>
/// <param name="ringSize">A power of two.</param>
internal sealed class Buckets<T>(int ringSize, Arena memory)
    where T : unmanaged
{
    public const long None = long.MaxValue;

    private readonly NativeList<Entry<T>>[] _ring =
    [
        .. Enumerable.Range(0, ringSize).Select(_ => memory.Own(new NativeList<Entry<T>>())),
    ];
    private readonly PriorityQueue<Entry<T>, long> _far = new();

    /// <summary>The bucket that is being relaxed. No entry lies before it.</summary>
    private long _current;

    public void Clear()
    {
        Array.ForEach(_ring, bucket => bucket.Clear());
        _far.Clear();
        _current = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long bucket, Entry<T> entry)
    {
        if (bucket - _current < _ring.Length)
        {
            Slot(bucket).Add(entry);
        }
        else
        {
            _far.Enqueue(entry, bucket);
        }
    }

    /// <summary>Counts the entries of the current bucket.</summary>
    public long CountIn(long bucket) => Slot(bucket).Count;

    /// <summary>Returns the first bucket that has entries, or the limit if that comes sooner.</summary>
    public long FirstBefore(long limit)
    {
        long first = _far.TryPeek(out _, out long nearestFar) ? Math.Min(nearestFar, limit) : limit;
        long end = Math.Min(first, _current + _ring.Length);
        for (long bucket = _current; bucket < end; bucket++)
        {
            if (Slot(bucket).Count > 0)
            {
                return bucket;
            }
        }

        return first;
    }

    /// <summary>Moves on to a bucket before which all are empty, and empties it into a list.</summary>
    public void Take(long bucket, NativeList<Entry<T>> frontier)
    {
        _current = bucket;
        Span<Entry<T>> entries = Slot(bucket).Items.Span();
        entries.CopyTo(frontier.Extend(entries.Length));
        Slot(bucket).Clear();
        while (_far.TryPeek(out _, out long nearestFar) && nearestFar == bucket)
        {
            frontier.Add(_far.Dequeue());
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private NativeList<Entry<T>> Slot(long bucket) => _ring[bucket & (_ring.Length - 1)];
}
