using System.Buffers;

namespace GraphMining.Formats;

/// <summary>
/// The bytes of one input. The first of them can be inspected in <see cref="Head"/> before they are read. Each read
/// from the source checks for cancellation and reports progress.
/// </summary>
internal sealed class InputStream : ForwardStream
{
    private const int HeadSize = 16 * 1024;

    private readonly Stream _source;
    private readonly ReadRun _run;
    private readonly int _headLength;
    private readonly InvalidDataException? _damage;
    private byte[]? _head = ArrayPool<byte>.Shared.Rent(HeadSize);
    private int _headPosition;

    public InputStream(Stream source, ReadRun run)
    {
        (_source, _run) = (source, run);
        try
        {
            while (_headLength < HeadSize && !HasEnded)
            {
                _headLength += ReadSource(_head, _headLength, HeadSize - _headLength);
            }
        }
        catch (InvalidDataException damage) when (_headLength > 0)
        {
            // The error is thrown once the head has been read, so that the records before the damage are kept.
            _damage = damage;
        }
    }

    public ReadOnlySpan<byte> Head => _head.AsSpan(_headPosition, _headLength - _headPosition);

    /// <summary>Whether the source has no bytes besides those in <see cref="Head"/>.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Opens a file even while another process writes to it.</summary>
    public static FileStream OpenFile(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 1);

    public void SkipHead(int count) => _headPosition += count;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int held = Math.Min(count, Head.Length);
        Head[..held].CopyTo(buffer.AsSpan(offset));
        _headPosition += held;
        return held > 0 || HasEnded || count == 0 ? held : ReadSource(buffer, offset, count);
    }

    /// <summary>Returns the buffer. The source stays open, for the code that opened it to close.</summary>
    protected override void Dispose(bool disposing)
    {
        if (_head is not null)
        {
            ArrayPool<byte>.Shared.Return(_head);
            _head = null;
        }

        base.Dispose(disposing);
    }

    private int ReadSource(byte[] buffer, int offset, int count)
    {
        _run.Context.Cancellation.ThrowIfCancellationRequested();
        int read = _damage is null ? _source.Read(buffer, offset, count) : throw _damage;
        HasEnded = read == 0;
        _run.AddBytes(read);
        return read;
    }
}
