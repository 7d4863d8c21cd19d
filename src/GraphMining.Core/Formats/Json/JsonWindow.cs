using System.Runtime.ExceptionServices;

namespace GraphMining.Formats;

/// <summary>
/// The part of a UTF-8 stream that is being parsed. It moves from one batch's buffer to the next and counts lines. It
/// adds a line break at the end of the text, which ends a final number or comment.
/// </summary>
internal sealed class JsonWindow(Stream source)
{
    private const int MinSize = 128 * 1024;

    // A large input gets larger batches, because handing a batch to another thread has a fixed cost.
    private const int SlidesOfSmallInput = 16;
    private const int SizeForLargeInput = 1024 * 1024;

    private byte[] _bytes = [];
    private int _slides;
    private int _end;
    private ExceptionDispatchInfo? _failure;

    /// <summary>The offset up to which lines have been counted, with its line and column.</summary>
    private (int Offset, (long Line, long Column) Place) _counted = (0, (1, 1));

    /// <summary>The first byte that is not yet consumed.</summary>
    public int Start { get; set; }

    public bool HasEnded { get; private set; }

    public Span<byte> Rest => _bytes.AsSpan(Start, _end - Start);

    /// <summary>
    /// Copies the unparsed bytes to the start of the batch, and fills the rest of it from the stream.
    /// </summary>
    public void SlideInto(JsonBatch batch)
    {
        _failure?.Throw();
        batch.FirstLine = (int)Math.Min(Place().Line, int.MaxValue);

        // An unfinished token is parsed again from its start. Doubling the room keeps the total time linear.
        int size = Rest.Length <= ReadLimits.TokenLength ? 2 * Rest.Length : throw ReadLimits.TokenTooLong();
        size = Math.Max(size, ++_slides > SlidesOfSmallInput ? SizeForLargeInput : MinSize);
        if (batch.Bytes.Length < size)
        {
            batch.Bytes = new byte[size];
        }

        Rest.CopyTo(batch.Bytes);
        (_bytes, _end, Start, _counted.Offset) = (batch.Bytes, Rest.Length, 0, 0);
        Fill();
        batch.Length = _end;
    }

    /// <summary>The line and column of <see cref="Start"/>.</summary>
    public (long Line, long Column) Place()
    {
        ReadOnlySpan<byte> passed = _bytes.AsSpan(_counted.Offset, Start - _counted.Offset);
        _counted = (Start, TextPlaces.After(_counted.Place, passed, (byte)'\n'));
        return _counted.Place;
    }

    private void Fill()
    {
        try
        {
            while (!HasEnded && _end < _bytes.Length)
            {
                int read = source.Read(_bytes, _end, _bytes.Length - _end);
                (_end, HasEnded) = (_end + read, read == 0);
            }
        }
        catch (Exception error) when (FileErrors.Includes(error))
        {
            // The error is thrown at the next slide, so that the records before it are kept.
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        if (HasEnded)
        {
            _bytes[_end++] = (byte)'\n';
        }
    }
}
