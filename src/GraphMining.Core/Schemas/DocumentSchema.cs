using GraphMining.Formats;

namespace GraphMining.Schemas;

/// <summary>What a set of XML or JSON documents looks like: every path, how often it occurs, and its type.</summary>
public sealed class DocumentSchema
{
    private readonly Lazy<IReadOnlyList<SchemaField>> _fields;

    private DocumentSchema(SchemaGraph counts)
    {
        counts.ForgetOverlappingCounts();
        Counts = counts;
        _fields = new(() => FieldTree.Of(Outline()).AsReadOnly());
    }

    public long DocumentCount => Counts.Top.Objects.Count;

    /// <summary>Each field comes before its children; siblings are in the order of their kinds, then names.</summary>
    public IReadOnlyList<SchemaField> Fields => _fields.Value;

    /// <summary>What is stored and merged. It never changes.</summary>
    internal SchemaGraph Counts { get; }

    /// <summary>Streams the inputs into one schema. An input that cannot be read is one error of the context.</summary>
    public static DocumentSchema Infer(
        IEnumerable<DataInput> inputs, SchemaOptions? options = null, RunContext? context = null)
    {
        options ??= new SchemaOptions();
        context ??= RunContext.Default;
        var counts = new SchemaGraph();
        foreach (var sink in TreeReader.Read(inputs, options.Reading, context, () => new SchemaSink(options.IncludeExample)))
        {
            counts.Absorb(sink.Finish());
        }

        foreach (string path in options.MapPath.Where(path => !MapFinder.CollapseAt(counts, path)))
        {
            context.Warn($"No JSON object has the path '{path}', so none was made a map.");
        }

        return new DocumentSchema(counts);
    }

    /// <summary>The schema of all their documents together, the same in any order.</summary>
    public static DocumentSchema Merge(IEnumerable<DocumentSchema> schemas, RunContext? context = null)
    {
        var counts = new SchemaGraph();
        foreach (DocumentSchema schema in schemas)
        {
            context?.Cancellation.ThrowIfCancellationRequested();
            counts.Absorb(schema.Counts.Copy());
        }

        return new DocumentSchema(counts);
    }

    public override string ToString() =>
        $"Schema of {Wording.Count(DocumentCount, "document")}, {Wording.Count(Fields.Count, "field")}";

    /// <summary>A copy of the counts in which the likely maps are collapsed: what fields and exports show.</summary>
    internal SchemaGraph Outline()
    {
        SchemaGraph outline = Counts.Copy();
        MapFinder.CollapseLikelyMaps(outline);
        return outline;
    }
}
