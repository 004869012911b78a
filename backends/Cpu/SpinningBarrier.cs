using System.Diagnostics;

namespace Reproduce.Cpu;

/// <summary>
/// A barrier that spins through a short serial phase before it sleeps, as OpenMP's does, because waking a thread can cost
/// more than a whole level of a search. With more members than cores it sleeps at once.
/// </summary>
internal sealed class SpinningBarrier(int size)
{
    private readonly long _patience = size <= Environment.ProcessorCount ? Stopwatch.Frequency / 2000 : 0;
    private readonly object _sleeping = new();
    private int _arrived, _sleepers;
    private long _phase;

    public void SignalAndWait()
    {
        long phase = Volatile.Read(ref _phase);
        if (Interlocked.Increment(ref _arrived) == size)
        {
            _arrived = 0;

            // A sleeper counts itself before it looks at the phase, so one of the two sees the other.
            Interlocked.Increment(ref _phase);
            if (Volatile.Read(ref _sleepers) > 0)
            {
                lock (_sleeping)
                {
                    Monitor.PulseAll(_sleeping);
                }
            }

            return;
        }

        // It soon yields, in case the member that it waits for is on this core.
        var spinner = default(SpinWait);
        for (long end = Stopwatch.GetTimestamp() + _patience; Stopwatch.GetTimestamp() < end; spinner.SpinOnce(sleep1Threshold: -1))
        {
            if (Volatile.Read(ref _phase) != phase)
            {
                return;
            }
        }

        lock (_sleeping)
        {
            Interlocked.Increment(ref _sleepers);
            while (Volatile.Read(ref _phase) == phase)
            {
                Monitor.Wait(_sleeping);
            }

            Interlocked.Decrement(ref _sleepers);
        }
    }
}
