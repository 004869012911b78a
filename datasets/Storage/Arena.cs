using System.Runtime.InteropServices;

namespace Reproduce.Datasets.Storage;

/// <summary>Owns native arrays and other resources, and frees them together.</summary>
public sealed unsafe class Arena : IDisposable
{
    private const int CacheLine = 64;
    private const int HugePage = 2 << 20;
    private const int SharedMapping = 8 * HugePage;

    /// <summary>
    /// Each large array starts this much further into its huge page than the array before it. If they all started at
    /// the beginning of a page, their elements of the same index would compete for the same cache set.
    /// </summary>
    private const int Stagger = 4096 + (5 * CacheLine);

    /// <summary>The allocated blocks. MappedBytes is 0 for a block that came from malloc.</summary>
    private readonly List<(nint Start, long MappedBytes)> _blocks = [];
    private readonly List<IDisposable> _owned = [];

    /// <summary>The part of the latest shared mapping that no array has taken.</summary>
    private (nint Start, long Bytes) _unshared;

    /// <summary>
    /// If true, small arrays share mapped pages, and so cost no time or memory until they are used, as large ones do.
    /// That suits arrays that many inputs never need.
    /// </summary>
    public bool MapsSmallArrays { get; init; }

    /// <summary>
    /// Allocates a zeroed array that starts on a cache line and has a spare cache line after it. A large array asks
    /// Linux for huge pages, because graph kernels otherwise spend much of their time on TLB misses.
    /// </summary>
    public NativeArray<T> Allocate<T>(long length)
        where T : unmanaged
    {
        long bytes = checked((length * sizeof(T)) + CacheLine);
        nint start = (OperatingSystem.IsLinux(), IsLarge: bytes >= HugePage / 2) switch
        {
            (true, IsLarge: true) => AllocateOnHugePages(bytes),
            (true, _) when MapsSmallArrays => AllocateInSharedMapping(bytes),
            _ => AllocateOnHeap(bytes),
        };
        return new((T*)start, length);
    }

    public NativeArray<T> Copy<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        NativeArray<T> copy = Allocate<T>(values.Length);
        values.CopyTo(copy.Span());
        return copy;
    }

    public NativeArray<T> Copy<T>(NativeArray<T> values)
        where T : unmanaged
    {
        NativeArray<T> copy = Allocate<T>(values.Length);
        NativeMemory.Copy(values.Start, copy.Start, (nuint)(values.Length * sizeof(T)));
        return copy;
    }

    /// <summary>Makes the arena dispose a resource along with its arrays, and returns the resource.</summary>
    public T Own<T>(T resource)
        where T : IDisposable
    {
        _owned.Add(resource);
        return resource;
    }

    /// <summary>
    /// Calls a function with a new arena, which the function's result then owns. If the function throws, the arena is
    /// freed.
    /// </summary>
    public static T Transfer<T>(Func<Arena, T> make)
    {
        var arena = new Arena();
        try
        {
            return make(arena);
        }
        catch
        {
            arena.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        foreach ((nint start, long mappedBytes) in _blocks)
        {
            if (mappedBytes > 0)
            {
                Pages.Unmap(start, mappedBytes);
            }
            else
            {
                NativeMemory.Free((void*)start);
            }
        }

        _owned.ForEach(resource => resource.Dispose());
        _blocks.Clear();
        _owned.Clear();
        _unshared = default;
    }

    /// <summary>Rounds up to a multiple of the alignment, which must be a power of two.</summary>
    private static long AlignUp(long value, int alignment) => (value + alignment - 1) & -alignment;

    private nint AllocateOnHeap(long bytes)
    {
        // The block is one cache line longer than needed, so that it has room for an aligned start.
        nint block = (nint)NativeMemory.AllocZeroed((nuint)(AlignUp(bytes, CacheLine) + CacheLine));
        _blocks.Add((block, MappedBytes: 0));
        return (nint)AlignUp(block, CacheLine);
    }

    private nint AllocateInSharedMapping(long bytes)
    {
        long taken = AlignUp(bytes, CacheLine);
        if (taken > _unshared.Bytes)
        {
            _unshared = (Pages.Map(SharedMapping), SharedMapping);
            _blocks.Add(_unshared);
        }

        nint start = _unshared.Start;
        _unshared = (start + (nint)taken, _unshared.Bytes - taken);
        return start;
    }

    private nint AllocateOnHugePages(long bytes)
    {
        int stagger = _blocks.Count % 64 * Stagger;
        long usedBytes = AlignUp(stagger + bytes, HugePage);

        // The mapping is one huge page longer than needed, so that it has room for an aligned start.
        long mappedBytes = usedBytes + HugePage;
        nint block = Pages.Map(mappedBytes);
        _blocks.Add((block, mappedBytes));
        nint firstPage = (nint)AlignUp(block, HugePage);
        Pages.PreferHuge(firstPage, usedBytes);
        return firstPage + stagger;
    }
}
