namespace GraphMining.Schemas;

/// <summary>Chooses the format of an export, and lists the files that it will write.</summary>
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

    /// <summary>
    /// Lists the files of an export without writing them. The main file comes last, so that it never refers to a file
    /// that has not been written yet.
    /// </summary>
    public static List<SchemaFile> Plan(DocumentSchema schema, string path, SchemaFormat format, RunContext context) =>
        format switch
        {
            SchemaFormat.Native =>
                [new(path, stop => AtomicFile.Write(path, stream => NativeWriter.Write(schema.Counts, stream, stop)))],
            SchemaFormat.Markdown =>
                [SchemaFile.Text(
                    path, text => MarkdownWriter.Write(schema.FieldsOf(context), schema.DocumentCount, text))],
            SchemaFormat.Xsd => XsdWriter.Plan(GraphOf(schema, isXml: true, context), path, context),
            SchemaFormat.JsonSchema => [JsonSchemaWriter.Plan(GraphOf(schema, isXml: false, context), path)],
            _ => throw GraphMiningException.BadRequest("UnknownFormat", $"There is no schema format {format}."),
        };

    public static void Write(List<SchemaFile> files, RunContext context) =>
        files.ForEach(file => file.Write(context.Cancellation));

    /// <summary>
    /// Returns the graph of the XML documents alone, or of the JSON documents alone, and warns if that leaves some out.
    /// </summary>
    private static SchemaGraph GraphOf(DocumentSchema schema, bool isXml, RunContext context)
    {
        (string wanted, string other, string format) =
            isXml ? ("XML", "JSON", "an XSD") : ("JSON", "XML", "a JSON Schema");
        SchemaGraph graph = schema.WithMapsCollapsed(context);
        List<FieldStats> otherRoots = [.. graph.Top.Fields.Values.Where(root => root.Name.IsXml != isXml)];
        if (otherRoots.Count == graph.Top.Fields.Count)
        {
            throw GraphMiningException.BadRequest(
                "FormatMismatch",
                $"The schema has no {wanted} documents, so it cannot be {format}. To keep it as a baseline, "
                + "give -Format Native, or a name that ends in .json but not in .schema.json.");
        }

        if (otherRoots.Count > 0)
        {
            long documents = otherRoots.Sum(root => root.Occurs.Total);
            context.Warn($"Left out {Wording.Count(documents, $"{other} document")}, which {format} cannot describe.");
        }

        otherRoots.ForEach(root => graph.Top.Fields.Remove(root.Name));
        return graph;
    }
}
