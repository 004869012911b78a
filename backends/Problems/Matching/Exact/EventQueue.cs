using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reproduce.Problems.Matching.Exact;

/// <summary>
/// The events of a search, in the order of their times. Events of the present time bypass the heap, and are taken in
/// the order in which they were found. Where many weights are equal, a search is thus breadth-first and needs no heap.
/// </summary>
internal sealed class EventQueue<TEvent, T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Queue<TEvent> _present = [];
    private readonly PriorityQueue<TEvent, T> _future = new();

    /// <summary>The time of the event that was taken last.</summary>
    public T Now { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Schedule(T time, TEvent next)
    {
        if (time == Now)
        {
            _present.Enqueue(next);
        }
        else
        {
            _future.Enqueue(next, time);
        }
    }

    /// <summary>Takes the next event, unless there is none before the given time.</summary>
    public bool TryTakeBefore(T end, out TEvent next)
    {
        if (_present.Count == 0 && _future.TryPeek(out _, out T earliest) && earliest < end)
        {
            Now = earliest;
            while (_future.TryPeek(out _, out T time) && time == earliest)
            {
                _present.Enqueue(_future.Dequeue());
            }
        }

        return _present.TryDequeue(out next!) && Now < end;
    }

    /// <summary>Drops all events, and sets the time back to 0.</summary>
    public void Clear()
    {
        _present.Clear();
        _future.Clear();
        Now = T.Zero;
    }
}
