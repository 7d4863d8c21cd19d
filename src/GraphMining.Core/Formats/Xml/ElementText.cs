using System.Runtime.CompilerServices;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Collects the text of the open elements whose values are wanted. One buffer serves as a stack, in which each
/// element's text follows its parent's.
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

        /// <summary>The element has only white space so far. That is its value if no child follows.</summary>
        Blank,

        /// <summary>The element has children and no text so far. White space between the children is dropped.</summary>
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
            // XmlReader never splits a surrogate pair, so there must be room for two characters.
            if (_text.Length - _length < 2)
            {
                int size = _text.Length < ReadLimits.TokenLength ? 2 * _text.Length : throw ReadLimits.TokenTooLong();
                Array.Resize(ref _text, size);
            }

            read = reader.ReadValueChunk(_text, _length, _text.Length - _length);
        }
    }

    /// <summary>
    /// Closes the innermost element and returns its text, which is valid until more text is appended.
    /// </summary>
    public ReadOnlySpan<char> Close()
    {
        int end = _length;
        _length = _open[_depth--].Start;
        return _text.AsSpan(_length, end - _length);
    }

    private record struct Element(int Start, Content Content);
}
