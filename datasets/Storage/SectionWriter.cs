using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;
using Reproduce.Common;

namespace Reproduce.Datasets.Storage;

/// <summary>
/// Writes a <see cref="SectionFile"/> from front to back. It writes to a stream and not to a mapping, so that a full
/// disk raises an exception and not a signal that kills the process.
/// </summary>
public sealed class SectionWriter
{
    private const int SectionAlignment = 64;

    /// <summary>
    /// Linux can keep the middle of a large write in huge pages, which kernels that read it in place gain from.
    /// </summary>
    private const int LargePiece = 1 << 24;

    private readonly Stream _stream;
    private readonly XxHash128 _hash = new();
    private readonly Dictionary<string, SectionPlace> _sections = [];

    private SectionWriter(Stream stream) => _stream = stream;

    /// <summary>Writes a file atomically. <paramref name="build"/> adds the arrays and returns the metadata.</summary>
    public static void Write(string path, string stamp, Func<SectionWriter, object> build) =>
        AtomicFile.Write(path, stream =>
        {
            var writer = new SectionWriter(stream);
            JsonElement metadata = JsonSerializer.SerializeToElement(build(writer));
            byte[] index = JsonSerializer.SerializeToUtf8Bytes(
                new SectionIndex(stamp, ContentHash.Finish(writer._hash), writer._sections, metadata)
            );
            Span<byte> trailer = stackalloc byte[SectionFile.TrailerBytes];
            BinaryPrimitives.WriteInt64LittleEndian(trailer, index.Length);
            BinaryPrimitives.WriteUInt64LittleEndian(trailer[8..], XxHash3.HashToUInt64(index));
            stream.Write(index);
            stream.Write(trailer);
        });

    public void Add<T>(string name, NativeArray<T> values)
        where T : unmanaged => Add(name, values.Pieces(LargePiece));

    /// <summary>Adds one array that arrives in pieces, so that it need never be in memory whole.</summary>
    public void Add<T>(string name, IEnumerable<NativeArray<T>> pieces)
        where T : unmanaged
    {
        long start = _stream.Position;
        foreach (NativeArray<T> piece in pieces)
        {
            Append(piece.As<byte>().Span());
        }

        long bytes = _stream.Position - start;
        _sections.Add(name, new(start, bytes));

        // The length is hashed too, so that trailing zeros cannot pass for padding.
        Append(BitConverter.GetBytes(bytes));
        long padding = (SectionAlignment - (_stream.Position % SectionAlignment)) % SectionAlignment;
        Append(new byte[padding]);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        _hash.Append(bytes);
        _stream.Write(bytes);
    }
}
