using System.Xml;
using System.Xml.Linq;

namespace GraphMining.Schemas;

/// <summary>The files of one XSD export, one for each namespace, and the names that their definitions use.</summary>
internal sealed class XsdSet(IEnumerable<string> reservedNames)
{
    private readonly Dictionary<string, XsdDocument> _byNamespace = [];

    public UniqueNames Names { get; } = new(reservedNames);

    /// <summary>Returns the file for a namespace. The first namespace that is asked for gets the main file.</summary>
    public XsdDocument For(string namespaceUri) => _byNamespace.TryGetValue(namespaceUri, out XsdDocument? document)
        ? document
        : _byNamespace[namespaceUri] = new XsdDocument(namespaceUri, _byNamespace.Count);

    /// <summary>Lists the files to write. The main file, which imports all the others, comes last.</summary>
    public List<SchemaFile> Files(string path)
    {
        List<XsdDocument> documents = [.. _byNamespace.Values.OrderByDescending(document => document.Number)];
        documents.ForEach(documents[^1].Import);
        return documents.ConvertAll(document => SchemaFile.Text(PathOf(document), text => Write(document, text)));

        string PathOf(XsdDocument document) =>
            document.Number == 0 ? path : Path.ChangeExtension(path, $".ns{document.Number}.xsd");

        void Write(XsdDocument document, TextWriter text)
        {
            XElement schema = document.ToXml(other => Uri.EscapeDataString(Path.GetFileName(PathOf(other))));
            using (var xml = XmlWriter.Create(text, new XmlWriterSettings { Indent = true, NewLineChars = "\n" }))
            {
                schema.Save(xml);
            }

            text.WriteLine();
        }
    }
}
