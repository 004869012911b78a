using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reproduce.Datasets.Storage;

/// <summary>A growing native array. The allocator remaps a large one instead of copying it, and spare room is never touched.</summary>
public sealed unsafe class NativeList<T> : IDisposable
    where T : unmanaged
{
    private T* _start;
    private long _capacity;

    public long Count { get; private set; }

    /// <summary>Valid until the list next grows.</summary>
    public NativeArray<T> Items => new(_start, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _capacity)
        {
            Grow(1);
        }

        _start[Count++] = item;
    }

    /// <summary>Appends room for items, which the caller fills.</summary>
    public Span<T> Extend(int count)
    {
        if (Count + count > _capacity)
        {
            Grow(count);
        }

        Count += count;
        return new(_start + Count - count, count);
    }

    public void Clear() => Count = 0;

    public void Dispose()
    {
        NativeMemory.Free(_start);
        _start = null;
        Count = _capacity = 0;
    }

    /// <summary>If inlined, its call to native code would cost every loop that adds a frame and its registers.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int more)
    {
        long capacity = Math.Max(Math.Max(2 * _capacity, 64), Count + more);
        _start = (T*)NativeMemory.Realloc(_start, checked((nuint)(capacity * sizeof(T))));
        _capacity = capacity;
    }
}
