using System.Runtime.CompilerServices;
using System.Xml;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>Feeds the elements, attributes and wanted text of one worker's XML inputs.</summary>
internal sealed class XmlTreeReader
{
    private readonly NameTable _atoms = new();
    private readonly XmlNames _names = new();
    private readonly DtdCache _dtds = new();
    private readonly ElementText _text = new();

    public void Read(TextInput input, TreeFeed feed)
    {
        if (!input.Options.NoReference && !input.Rules.References.IsEmpty)
        {
            feed.Divert();
        }

        using var xml = new RepairedXml(input, _dtds);
        XmlReader? reader = null;
        try
        {
            reader = xml.Open(_atoms, keepsWhitespace: feed.Vocabulary.KeepsAnyValue);
            _text.Reset();
            ReadNodes(reader, xml, input, feed);
        }
        catch (XmlException error)
        {
            throw XmlErrors.Describe(error, input);
        }
        catch (GraphMiningException error)
        {
            var place = reader as IXmlLineInfo;
            throw input.Locate(error, place?.LineNumber ?? 0, place?.LinePosition ?? 0);
        }
        finally
        {
            reader?.Dispose();
        }
    }

    private static void CheckRoot(bool hasRoot, bool hasStrayText, TextInput input)
    {
        if (!hasRoot)
        {
            throw hasStrayText || input.Text.Head.Trim().Length > 0
                ? input.Error("MalformedXml", "is not XML: it has no root element.", line: 1, column: 1)
                : input.Error("EmptyInput", "is empty.");
        }

        if (hasStrayText)
        {
            RepairedXml.WarnOfStrayText(input);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ReadNodes(XmlReader reader, RepairedXml xml, TextInput input, TreeFeed feed)
    {
        var lines = (IXmlLineInfo)reader;
        var attributes = new XmlAttributes(reader, _names, xml.Entities, input, feed);
        (bool keepsText, bool hasRoot, bool hasStrayText) = (feed.Vocabulary.KeepsAnyValue, false, false);
        for (int depth = 0; reader.Read();)
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    TreeName name = _names.Find(feed.Vocabulary, NodeKind.Element, reader.LocalName, reader.NamespaceURI);
                    bool isEmpty = reader.IsEmptyElement;
                    bool wantsText = feed.Enter(name, depth < ReadLimits.Nesting ? lines.LineNumber : throw ReadLimits.TooDeep(), 0);
                    hasRoot = true;
                    attributes.Read();
                    if (isEmpty)
                    {
                        feed.Leave();
                    }

                    depth += isEmpty ? 0 : 1;
                    if (keepsText)
                    {
                        _text.Open(wantsText, isEmpty);
                    }

                    break;
                case XmlNodeType.EndElement:
                    if (keepsText && _text.Close() is { IsEmpty: false } text)
                    {
                        feed.Value(text, ValueKind.Text);
                    }

                    depth--;
                    feed.Leave();
                    break;
                case XmlNodeType.ProcessingInstruction:
                    if (reader.LocalName == RepairedXml.DtdMarker && xml.TakeDtd() is { } dtd)
                    {
                        attributes.Use(dtd);
                    }

                    break;
                case var type when depth > 0:
                    if (keepsText)
                    {
                        _text.Append(reader, type is XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace);
                    }

                    break;
                default:
                    // Joined files leave their byte-order marks between the roots.
                    hasStrayText |= reader.Value.Any(c => !char.IsWhiteSpace(c) && c != '\uFEFF');
                    break;
            }
        }

        CheckRoot(hasRoot, hasStrayText, input);
    }
}
