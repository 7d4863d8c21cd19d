namespace GraphMining.Schemas;

/// <summary>A file that an export will write.</summary>
internal sealed record SchemaFile(string Path, Action<string> Write);

/// <summary>Chooses an export's format, and the files that it takes.</summary>
internal static class SchemaFiles
{
    private static readonly (string Ending, SchemaFormat Format)[] Endings =
    [
        (".schema.json", SchemaFormat.JsonSchema),
        (".json", SchemaFormat.Native),
        (".xsd", SchemaFormat.Xsd),
        (".md", SchemaFormat.Markdown),
    ];

    public static SchemaFormat FormatOf(string path) =>
        Array.Find(Endings, known => path.EndsWith(known.Ending, StringComparison.OrdinalIgnoreCase))
            is { Ending: not null } found
            ? found.Format
            : throw GraphMiningException.At(
                "UnknownExtension", ErrorKind.InvalidArgument, path,
                "its extension names no format. End it in .json, .xsd, .schema.json or .md, or give -Format.");

    /// <summary>The file at the path comes last, so that it never refers to one that is not there yet.</summary>
    public static List<SchemaFile> Plan(DocumentSchema schema, string path, SchemaFormat format, RunContext context) =>
        format switch
        {
            SchemaFormat.Native => [new(path, file => AtomicFile.Write(file, schema.Save))],
            SchemaFormat.Markdown => [Text(path, text => MarkdownWriter.Write(schema, text))],
            SchemaFormat.Xsd => XsdWriter.Plan(Part(schema, isXml: true, context), path, context),
            SchemaFormat.JsonSchema => JsonSchemaFile(Part(schema, isXml: false, context), path),
            _ => throw GraphMiningException.BadRequest("UnknownFormat", $"There is no schema format {format}."),
        };

    public static void Write(List<SchemaFile> files) => files.ForEach(file => file.Write(file.Path));

    public static SchemaFile Text(string path, Action<TextWriter> write) =>
        new(path, file => AtomicFile.WriteText(file, write));

    private static List<SchemaFile> JsonSchemaFile(SchemaGraph graph, string path) =>
        [Text(path, text => JsonSchemaWriter.Write(graph, text))];

    /// <summary>The outline of the XML documents alone, or of the JSON ones.</summary>
    private static SchemaGraph Part(DocumentSchema schema, bool isXml, RunContext context)
    {
        (string wanted, string other, string format) =
            isXml ? ("XML", "JSON", "an XSD") : ("JSON", "XML", "a JSON Schema");
        SchemaGraph graph = schema.Outline();
        List<Slot> foreign = [.. graph.Top.Slots.Values.Where(root => root.Name.IsXml != isXml)];
        if (foreign.Count == graph.Top.Slots.Count)
        {
            throw GraphMiningException.BadRequest(
                "FormatMismatch",
                $"The schema has no {wanted} documents, so it cannot be {format}. To keep it as a baseline, "
                + "give -Format Native, or a name that ends in .json but not in .schema.json.");
        }

        if (foreign.Count > 0)
        {
            long documents = foreign.Sum(root => root.Occurs.Total);
            context.Warn($"Left out {Wording.Count(documents, $"{other} document")}, which {format} cannot describe.");
        }

        foreign.ForEach(root => graph.Top.Slots.Remove(root.Name));
        return graph;
    }
}
