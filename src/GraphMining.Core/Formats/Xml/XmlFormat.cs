using System.Xml;

namespace GraphMining.Formats;

/// <summary>XML. Elements and attributes become nodes, as docs/formats.md describes.</summary>
internal sealed class XmlFormat() : TreeFormat(InputFormat.Xml, ".xml")
{
    public override bool Recognizes(string head, string extension) => XmlProlog.IsXml(head, extension);

    public override bool MightBe(string head) => XmlProlog.IsXmlAfterBanner(head);

    public override Action<TextInput, TreeFeed> NewParser() => new XmlTreeReader().Read;
}

/// <summary>Reads the XML inputs of one worker, and reuses its caches and its text buffer for all of them.</summary>
internal sealed class XmlTreeReader
{
    private readonly CachingNameTable _nameTable = new();
    private readonly XmlNameCache _names = new();
    private readonly DtdCache _dtds = new();
    private readonly ElementText _text = new();

    public void Read(TextInput input, TreeFeed feed)
    {
        if (!input.Options.NoReference && !input.Rules.References.IsEmpty)
        {
            feed.SwitchToGraph();
        }

        using var xml = new RepairedXml(input, _dtds);
        using XmlReader reader = xml.Open(_nameTable, keepsWhitespace: feed.Vocabulary.KeepsAnyValue);
        _text.Reset();
        var mapper = new XmlMapper(reader, xml, _names, feed.Vocabulary.KeepsAnyValue ? _text : null, input, feed);
        XmlFaults.Locating(input, reader, mapper.MapAll);
    }
}
