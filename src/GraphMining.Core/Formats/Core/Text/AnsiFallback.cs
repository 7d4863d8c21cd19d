using System.Text;

namespace GraphMining.Formats;

/// <summary>
/// A decoder fallback that reads bytes that are not valid UTF-8 in a code page, and counts its uses. The code page is
/// Windows-1252, unless another is given.
/// </summary>
internal sealed class AnsiFallback : DecoderFallback
{
    private readonly Encoding? _codePage;

    public AnsiFallback(Encoding? codePage = null)
    {
        _codePage = codePage;
        Utf8 = (Encoding)TextEncodings.Utf8.Clone();
        Utf8.DecoderFallback = this;
    }

    /// <summary>A UTF-8 encoding that uses this fallback.</summary>
    public Encoding Utf8 { get; }

    public int Uses { get; private set; }

    public override int MaxCharCount => 4;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private sealed class Buffer(AnsiFallback owner) : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            owner.Uses++;
            (_text, _next) = ((owner._codePage ?? TextEncodings.Ansi).GetString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
