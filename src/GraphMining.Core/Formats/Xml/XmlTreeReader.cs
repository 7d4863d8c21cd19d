using System.Xml;

namespace GraphMining.Formats;

/// <summary>Reads one worker's XML inputs, which share its names, its last DTD and its buffer for text.</summary>
internal sealed class XmlTreeReader
{
    private readonly XmlAtoms _atoms = new();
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
        using XmlReader reader = xml.Open(_atoms, keepsWhitespace: feed.Vocabulary.KeepsAnyValue);
        try
        {
            _text.Reset();
            new XmlMapper(reader, xml, _names, feed.Vocabulary.KeepsAnyValue ? _text : null, input, feed).MapAll();
        }
        catch (XmlException error)
        {
            throw XmlErrors.Describe(error, input);
        }
        catch (GraphMiningException error)
        {
            var place = (IXmlLineInfo)reader;
            throw input.Locate(error, place.LineNumber, place.LinePosition);
        }
    }
}
