using Reproduce.Datasets.Storage;

namespace Reproduce.Tests.Datasets;

public sealed class ArenaTests
{
    /// <summary>The small arrays together need more than one shared mapping.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public unsafe void ArraysStartZeroedOnACacheLineAndShareNoByte(bool mapsSmallArrays)
    {
        using var memory = new Arena { MapsSmallArrays = mapsSmallArrays };
        const int SpareBytes = 64;
        int[] lengths = [0, 1, 63, 5_000_000, .. Enumerable.Repeat(999_999, 20)];
        foreach (int length in lengths)
        {
            byte* start = memory.Allocate<byte>(length).Start;
            var withSpare = new Span<byte>(start, length + SpareBytes);
            Assert.Equal(0, (long)start % 64);
            Assert.False(withSpare.ContainsAnyExcept((byte)0));
            withSpare.Fill(1);
        }
    }
}
