using GraphMining.Formats;

namespace GraphMining.Schemas;

/// <summary>
/// What a set of XML or JSON documents looks like: every path, how often it occurs, and its type. A schema is inferred
/// in one streamed pass, and can be stored, merged, compared, exported and used to test other documents.
///
/// For example, <c>&lt;a n="1"&gt;&lt;b/&gt;&lt;b/&gt;&lt;/a&gt;</c> and <c>&lt;a&gt;&lt;b/&gt;&lt;/a&gt;</c> give
/// three fields: <c>/a</c>, the optional integer <c>/a/@n</c>, and <c>/a/b</c>, which is required and occurs once or
/// twice.
/// </summary>
public sealed class DocumentSchema
{
    private IReadOnlyList<SchemaField>? _fields;

    private DocumentSchema(SchemaGraph counts)
    {
        counts.ForgetOverlappingCounts();
        counts.Cancellation = CancellationToken.None;
        Counts = counts;
    }

    public long DocumentCount => Counts.Top.Objects.Count;

    /// <summary>Each field comes before its children; siblings are in the order of their kinds, then names.</summary>
    public IReadOnlyList<SchemaField> Fields => FieldsOf(RunContext.Default);

    /// <summary>The counts that are stored and merged. Code that needs to change them works on a copy.</summary>
    internal SchemaGraph Counts { get; }

    /// <summary>
    /// Infers one schema from all the inputs. An input that cannot be read is reported to the context as one error.
    /// </summary>
    public static DocumentSchema Infer(
        IEnumerable<DataInput> inputs, SchemaOptions? options = null, RunContext? context = null)
    {
        options ??= new SchemaOptions();
        context ??= RunContext.Default;
        var counts = new SchemaGraph { NoMap = options.NoMap, Cancellation = context.Cancellation };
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

    /// <summary>
    /// Returns the schema of all the given schemas' documents. Their order does not affect the result.
    /// </summary>
    public static DocumentSchema Merge(IEnumerable<DocumentSchema> schemas, RunContext? context = null)
    {
        var counts = new SchemaGraph { Cancellation = context?.Cancellation ?? default };
        foreach (DocumentSchema schema in schemas)
        {
            counts.MergeFrom(schema.Counts.Copy(counts.Cancellation));
        }

        return new DocumentSchema(counts);
    }

    /// <summary>Reads a file in the <see cref="SchemaFormat.Native"/> format.</summary>
    public static DocumentSchema Load(string path) => Load(path, RunContext.Default);

    /// <inheritdoc cref="Load(string)"/>
    public static DocumentSchema Load(string path, RunContext context)
    {
        // .NET's JSON parser cannot be cancelled, so it runs on another thread, which stops once it has parsed.
        CancellationToken cancellation = context.Cancellation;
        Task<SchemaGraph> loading = Task.Run(
            () => NativeFormat.File.Load(path, file => NativeReader.Read(file, cancellation)), cancellation);
        Task.WaitAny([loading], cancellation);
        return new(loading.GetAwaiter().GetResult());
    }

    /// <summary>Reads the <see cref="SchemaFormat.Native"/> format, and checks all of it.</summary>
    /// <param name="stream">Read to its end, and left open.</param>
    /// <param name="name">What an error calls the stream.</param>
    public static DocumentSchema Load(Stream stream, string name) =>
        new(NativeFormat.File.Read(stream, name, file => NativeReader.Read(file, CancellationToken.None)));

    /// <summary>
    /// Writes the <see cref="SchemaFormat.Native"/> format. The same documents always give the same bytes.
    /// </summary>
    public void Save(Stream stream) => NativeWriter.Write(Counts, stream, CancellationToken.None);

    /// <summary>
    /// Saves the schema, and replaces an existing file only once the new one is complete. If no format is given, the
    /// extension decides. An XSD with several namespaces needs one more file for each further namespace, named
    /// <c>name.ns1.xsd</c> and so on.
    /// </summary>
    public void Save(string path, SchemaFormat? format = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        SchemaFiles.Write(SchemaFiles.Plan(this, path, format ?? SchemaFiles.FormatOf(path), context), context);
    }

    /// <summary>What changed from one schema to another, in the order of the fields.</summary>
    public static IReadOnlyList<SchemaChange> Compare(DocumentSchema reference, DocumentSchema difference) =>
        Compare(reference, difference, RunContext.Default);

    /// <summary>
    /// What changed from one schema to another. The keys of maps are not compared, and the context gets a warning
    /// wherever they may differ.
    /// </summary>
    public static IReadOnlyList<SchemaChange> Compare(
        DocumentSchema reference, DocumentSchema difference, RunContext context) => SchemaComparer.Compare(
        reference.Counts.Copy(context.Cancellation), difference.Counts.Copy(context.Cancellation), context);

    /// <summary>
    /// Tests documents against the schema, and returns a result for each in the order of the inputs. An input that
    /// cannot be read is reported to the context as one error, and also gets a result that is not valid. The context
    /// gets a warning about what the schema could not test.
    /// </summary>
    public IReadOnlyList<SchemaTestResult> Test(
        IEnumerable<DataInput> inputs, ReadOptions? options = null, RunContext? context = null)
    {
        context ??= RunContext.Default;
        FieldRule top = FieldRule.Of(FieldsOf(context), Counts.IsVersion1, context.Cancellation);
        var sinks = TreeReader.Read(inputs, options ?? ReadOptions.Default, context, () => new TestingSink(top));
        UncheckedParts.WarnOfAcceptedKeys(sinks.SelectMany(sink => sink.MapsWithNewKeys), context);
        UncheckedParts.WarnOfUntestedItems(sinks.SelectMany(sink => sink.UntestedArrays), context);
        return sinks.SelectMany(sink => sink.Results).OrderBy(pair => pair.Input).Select(pair => pair.Result).ToList();
    }

    public override string ToString() =>
        $"Schema of {Wording.Count(DocumentCount, "document")}, {Wording.Count(Fields.Count, "field")}";

    /// <summary>Returns <see cref="Fields"/>. They are listed on first use, which can be cancelled.</summary>
    internal IReadOnlyList<SchemaField> FieldsOf(RunContext context) => LazyInitializer.EnsureInitialized(
        ref _fields, () => new ResultList<SchemaField>(FieldTree.Of(WithMapsCollapsed(context))))!;

    /// <summary>
    /// Returns a copy of the counts in which each object that looks like a map is collapsed to one entry. Fields and
    /// exports are all made from such a copy.
    /// </summary>
    internal SchemaGraph WithMapsCollapsed(RunContext context)
    {
        SchemaGraph collapsed = Counts.Copy(context.Cancellation);
        MapFinder.CollapseLikelyMaps(collapsed);
        return collapsed;
    }
}
