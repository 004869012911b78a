using System.Runtime.ExceptionServices;

namespace Reproduce.Cpu;

/// <summary>
/// Exactly the threads that were asked for, started before the clock, like an OpenMP team. The thread
/// pool would start only as many as there are cores, and so misreport a sweep over threads.
/// </summary>
public sealed class ThreadTeam : IDisposable
{
    private readonly SpinningBarrier _barrier;
    private readonly Thread[] _helpers;
    private Action<int>? _work;
    private ExceptionDispatchInfo? _failure;

    public ThreadTeam(int size)
    {
        _barrier = new(size);
        _helpers = [.. Enumerable.Range(1, size - 1).Select(member => new Thread(() => Serve(member)) { IsBackground = true })];
        Array.ForEach(_helpers, helper => helper.Start());
    }

    public int Size => _helpers.Length + 1;

    /// <summary>Calls the work once on each member, of which the caller is number 0, and waits for all.</summary>
    public void Run(Action<int> work)
    {
        (_work, _failure) = (work, null);
        Step(0);
        _failure?.Throw();
    }

    /// <summary>Hands out the first and the end of each block of a range to whichever member is idle. One block wakes nobody.</summary>
    public void ForEach(int count, int blockSize, Action<int, int> work)
    {
        if (_helpers.Length == 0 || count <= blockSize)
        {
            work(0, count);
        }
        else
        {
            Share(count, blockSize, work);
        }
    }

    /// <summary>The same, with the member's number first.</summary>
    public void ForEach(int count, int blockSize, Action<int, int, int> work)
    {
        long handedOut = 0;
        Run(member =>
        {
            for (long end; (end = Interlocked.Add(ref handedOut, blockSize)) - blockSize < count;)
            {
                work(member, (int)(end - blockSize), (int)Math.Min(end, count));
            }
        });
    }

    public void Dispose()
    {
        _work = null;
        Step(0);
        Array.ForEach(_helpers, helper => helper.Join());
    }

    private void Share(int count, int blockSize, Action<int, int> work) => ForEach(count, blockSize, (_, first, end) => work(first, end));

    private void Serve(int member)
    {
        while (Step(member))
        {
        }
    }

    /// <summary>Returns false when the team is disbanded.</summary>
    private bool Step(int member)
    {
        _barrier.SignalAndWait();
        if (_work is not { } work)
        {
            return false;
        }

        try
        {
            work(member);
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        _barrier.SignalAndWait();
        return true;
    }
}
