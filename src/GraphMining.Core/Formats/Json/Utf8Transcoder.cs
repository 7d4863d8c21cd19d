using System.Text;

namespace GraphMining.Formats;

/// <summary>Encodes text as UTF-8, which is the only encoding that Utf8JsonReader reads.</summary>
internal sealed class Utf8Transcoder(TextReader text) : ForwardStream
{
    private const int ChunkSize = 4096;

    private readonly Encoder _encoder = TextEncodings.Utf8.GetEncoder();
    private readonly char[] _chars = new char[ChunkSize];
    private readonly byte[] _bytes = new byte[TextEncodings.Utf8.GetMaxByteCount(ChunkSize)];
    private int _position;
    private int _end;

    public override int Read(byte[] buffer, int offset, int count)
    {
        // A chunk that is only the first half of a surrogate pair gives no bytes, and 0 bytes would mean the end.
        for (int read = 1; _position == _end && read > 0;)
        {
            read = text.Read(_chars, 0, ChunkSize);
            (_position, _end) = (0, _encoder.GetBytes(_chars, 0, read, _bytes, 0, flush: read == 0));
        }

        count = Math.Min(count, _end - _position);
        Array.Copy(_bytes, _position, buffer, offset, count);
        _position += count;
        return count;
    }
}
