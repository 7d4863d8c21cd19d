using System.Runtime.CompilerServices;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Gathers the text of the open elements whose values are wanted, each after its parent's in one buffer.
/// </summary>
internal sealed class ElementText
{
    private readonly Element[] _open = new Element[ReadLimits.Nesting + 1];
    private char[] _text = new char[1024];
    private int _length;
    private int _depth;

    private enum Content : byte
    {
        Unwanted,

        /// <summary>At most white space so far, which is its value if no child follows.</summary>
        Blank,

        /// <summary>Children, and between them only white space, which is dropped.</summary>
        Children,
        Text,
    }

    public void Reset() => _depth = _length = 0;

    [MethodImpl(Jit.Hot)]
    public void Open(bool isWanted, bool isEmpty)
    {
        ref Element parent = ref _open[_depth];
        if (parent.Content == Content.Blank)
        {
            (_length, parent.Content) = (parent.Start, Content.Children);
        }

        if (!isEmpty)
        {
            _open[++_depth] = new Element(_length, isWanted ? Content.Blank : Content.Unwanted);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Append(XmlReader reader, bool isWhitespace)
    {
        ref Element element = ref _open[_depth];
        if (element.Content == Content.Unwanted || (isWhitespace && element.Content == Content.Children))
        {
            return;
        }

        element.Content = isWhitespace ? element.Content : Content.Text;
        for (int read = 1; read > 0; _length += read)
        {
            // Room for two, since a surrogate pair comes whole.
            if (_text.Length - _length < 2)
            {
                int size = _text.Length < ReadLimits.TokenLength ? 2 * _text.Length : throw ReadLimits.TokenTooLong();
                Array.Resize(ref _text, size);
            }

            read = reader.ReadValueChunk(_text, _length, _text.Length - _length);
        }
    }

    /// <summary>The closed element's text, which is valid until more is appended.</summary>
    public ReadOnlySpan<char> Close()
    {
        int end = _length;
        _length = _open[_depth--].Start;
        return _text.AsSpan(_length, end - _length);
    }

    private record struct Element(int Start, Content Content);
}
