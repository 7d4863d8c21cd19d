using System.Runtime.CompilerServices;
using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Turns the XML of one input into nodes for the feed. <c>text</c> is null if no values are wanted.</summary>
internal sealed class XmlMapper(
    XmlReader reader, RepairedXml xml, XmlNameCache names, ElementText? text, TextInput input, TreeFeed feed)
{
    private readonly IXmlLineInfo _lines = (IXmlLineInfo)reader;
    private readonly XmlAttributes _attributes = new(reader, names, xml.Entities, input, feed);
    private string _dtdNamespace = "";
    private int _depth;
    private bool _hasRoot;
    private bool _hasStrayText;

    [MethodImpl(Jit.Hot)]
    public void MapAll()
    {
        while (reader.Read())
        {
            XmlNodeType type = reader.NodeType;
            if (type == XmlNodeType.Element)
            {
                OpenElement();
            }
            else if (type == XmlNodeType.EndElement)
            {
                CloseElement();
            }
            else if (type == XmlNodeType.ProcessingInstruction || _depth == 0)
            {
                MapOutsideContent(type);
            }
            else
            {
                text?.Append(reader, type is XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace);
            }
        }

        CheckRoot();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OpenElement()
    {
        if (_depth == ReadLimits.Nesting)
        {
            throw ReadLimits.TooDeep();
        }

        string namespaceUri = reader.NamespaceURI is { Length: > 0 } declared ? declared : _dtdNamespace;
        TreeName name = names.Find(feed.Vocabulary, NodeKind.Element, reader.LocalName, namespaceUri);
        bool isEmpty = reader.IsEmptyElement;
        bool wantsText = feed.Enter(name, _lines.LineNumber, NodeTraits.None);
        _attributes.Map();
        text?.Open(wantsText, isEmpty);
        if (!_hasRoot)
        {
            NoteRoot(name);
        }

        if (isEmpty)
        {
            feed.Leave();
        }
        else
        {
            _depth++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseElement()
    {
        if (text is not null && text.Close() is { IsEmpty: false } value)
        {
            feed.Value(value, ValueKind.Text);
        }

        _depth--;
        feed.Leave();
    }

    private void NoteRoot(TreeName root)
    {
        _hasRoot = true;
        if (root.LocalName is "gexf" or "gxl" || (root.LocalName == "graph" && root.NamespaceUri.Contains("XGMML")))
        {
            feed.WarnOfGraphNotation(root.LocalName == "graph" ? "XGMML" : root.LocalName.ToUpperInvariant());
        }
    }

    private void MapOutsideContent(XmlNodeType type)
    {
        if (type != XmlNodeType.ProcessingInstruction)
        {
            // Concatenated files leave their byte-order marks between the roots, and those are not stray text.
            _hasStrayText |= reader.Value.Any(c => !char.IsWhiteSpace(c) && c != '\uFEFF');
        }
        else if (reader.LocalName == RepairedXml.DtdMarker && xml.TakeDtd() is { } dtd)
        {
            _attributes.Use(dtd);
            _dtdNamespace = dtd.Namespaces.TryGetValue("", out string? supplied) ? supplied : "";
        }
    }

    private void CheckRoot()
    {
        if (!_hasRoot)
        {
            throw _hasStrayText || !string.IsNullOrWhiteSpace(input.Text.Head)
                ? input.Error("MalformedXml", "is not XML: it has no root element.", line: 1, column: 1)
                : input.Error("EmptyInput", "is empty.");
        }

        if (_hasStrayText)
        {
            RepairedXml.WarnOfStrayText(input);
        }
    }
}
