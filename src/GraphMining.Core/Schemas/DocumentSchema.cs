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
        _fields = new(() => new ResultList<SchemaField>(FieldTree.Of(WithMapsCollapsed())));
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
        var counts = new SchemaGraph { NoMap = options.NoMap };
        var sinks = TreeReader.Read(inputs, options.Reading, context, () => new SchemaSink(options));
        foreach (SchemaSink sink in sinks)
        {
            counts.MergeFrom(sink.Finish());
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
            counts.MergeFrom(schema.Counts.Copy());
        }

        return new DocumentSchema(counts);
    }

    /// <summary>Reads a file in the <see cref="SchemaFormat.Native"/> format.</summary>
    public static DocumentSchema Load(string path) => new(NativeFormat.File.Load(path, NativeReader.Read));

    /// <summary>Reads the <see cref="SchemaFormat.Native"/> format, and checks all of it.</summary>
    /// <param name="stream">Read to its end, and left open.</param>
    /// <param name="name">What an error calls the stream.</param>
    public static DocumentSchema Load(Stream stream, string name) =>
        new(NativeFormat.File.Read(stream, name, NativeReader.Read));

    /// <summary>Writes the <see cref="SchemaFormat.Native"/> format: the same bytes for the same documents.</summary>
    public void Save(Stream stream) => NativeFormat.File.Write(stream, json => NativeWriter.Write(Counts, json));

    /// <summary>
    /// Replaces a file once the new one is whole. With no format, the extension decides. An XSD for several
    /// namespaces has a further file for each of the others, named <c>name.ns1.xsd</c> and so on.
    /// </summary>
    public void Save(string path, SchemaFormat? format = null, RunContext? context = null) => SchemaFiles.Write(
        SchemaFiles.Plan(this, path, format ?? SchemaFiles.FormatOf(path), context ?? RunContext.Default));

    /// <summary>What changed from one schema to another, in the order of the fields.</summary>
    public static IReadOnlyList<SchemaChange> Compare(DocumentSchema reference, DocumentSchema difference) =>
        SchemaComparer.Compare(reference.WithMapsCollapsed(), difference.WithMapsCollapsed());

    /// <summary>
    /// A result for each whole document, in the order of the inputs. An input that cannot be read is one error of the
    /// context, and also has a result that is not valid.
    /// </summary>
    public IReadOnlyList<SchemaTestResult> Test(
        IEnumerable<DataInput> inputs, ReadOptions? options = null, RunContext? context = null)
    {
        FieldRule top = FieldRule.Of(Fields);
        var sinks = TreeReader.Read(
            inputs, options ?? ReadOptions.Default, context ?? RunContext.Default, () => new TestingSink(top));
        return sinks.SelectMany(sink => sink.Results).OrderBy(pair => pair.Input).Select(pair => pair.Result).ToList();
    }

    public override string ToString() =>
        $"Schema of {Wording.Count(DocumentCount, "document")}, {Wording.Count(Fields.Count, "field")}";

    /// <summary>A copy of the counts in which the likely maps are collapsed: what fields and exports show.</summary>
    internal SchemaGraph WithMapsCollapsed()
    {
        SchemaGraph collapsed = Counts.Copy();
        MapFinder.CollapseLikelyMaps(collapsed);
        return collapsed;
    }
}
