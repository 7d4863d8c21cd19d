using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>The type that a value has in its file.</summary>
internal enum ValueKind
{
    /// <summary>XML text or a JSON string.</summary>
    Text,
    Number,
    Boolean,
    Null,

    /// <summary>An <c>xsi:type</c>, resolved: <c>{uri}local</c>, or <c>local</c> in no namespace.</summary>
    QualifiedName,
}

/// <summary>Identifies the input that a sink's events come from.</summary>
/// <param name="Index">The input's position. All entries of an archive share it, and go to the same sink.</param>
/// <param name="Place">The name of the input in errors and warnings.</param>
/// <param name="Format">The input's format, or <c>Auto</c> if it was already a graph.</param>
internal readonly record struct SinkInput(int Index, string Place, InputFormat Format);

/// <summary>
/// Takes the events of XML, JSON and objects from <see cref="TreeReader"/>, with the options already applied. Each
/// worker has a sink of its own, which gets its inputs in rising order. The events are:
/// <code>
/// input    = BeginInput document* Graph* EndInput
/// document = BeginDocument node EndDocument, or any start of that and then AbandonDocument
/// node     = Enter attribute-node* child-node* [Value] Leave
/// </code>
/// </summary>
internal abstract class TreeSink
{
    /// <summary>
    /// The names and labels that this sink's events use. Their ids count from 0 and mean nothing to another sink. The
    /// reader sets this before the first event.
    /// </summary>
    public Vocabulary Vocabulary { get; set; } = null!;

    /// <summary>Whether <see cref="Value"/> is called for every node, not only those of <c>IncludeValue</c>.</summary>
    public virtual bool WantsAllValues => false;

    /// <summary>
    /// Whether the sink accepts <see cref="Graph"/>, for input that is not a directed forest. If it does not, XML
    /// references stay attributes, the direction is ignored, and OEM and graph files are skipped if listed and refused
    /// if named.
    /// </summary>
    public virtual bool TakesGraphs => false;

    /// <summary>Whether the sink takes the objects of OEM as events. It must want all values.</summary>
    public virtual bool TakesOemTrees => false;

    /// <summary>Whether CLIXML is found by its content. The cmdlets of version 1.0 read it as plain XML.</summary>
    public virtual bool DetectsClixml => false;

    /// <summary>
    /// Whether a listed YAML file that cannot be parsed is only a warning. The cmdlets of version 1.0 passed over
    /// YAML, so it must not stop a script that uses them.
    /// </summary>
    public virtual bool ToleratesBrokenYaml => true;

    /// <summary>
    /// The share of the free memory that all the sinks of a read may fill, which leaves room to join their results.
    /// Beyond it they are discarded and the read starts over, so a sink that passes documents on must keep 0, which
    /// means no limit.
    /// </summary>
    public virtual double MemoryShare => 0;

    /// <summary>
    /// Announces a file, archive entry or text before its format is known, and lets the sink skip it. If neither
    /// <see cref="BeginInput"/> nor <see cref="InputFailed"/> follows, the reader passed it over.
    /// </summary>
    public virtual bool Wants(int index, InputOrigin origin) => true;

    public virtual void BeginInput(SinkInput input)
    {
    }

    public virtual void EndInput()
    {
    }

    /// <summary>
    /// Reports that an input, the rest of it or one of its records could not be read. The complete documents before the
    /// fault have been sent. For a blank file, the call may come after those for later inputs.
    /// </summary>
    public virtual void InputFailed(int index, InputOrigin origin, GraphMiningException error)
    {
    }

    /// <summary>
    /// Takes an input as a finished graph. That happens if it may have references, is read as undirected, or is in a
    /// graph format. An input that is cut comes in several calls.
    /// </summary>
    public virtual void Graph(DataGraph graph) => throw new NotSupportedException();

    /// <param name="document">The document that the next node is the root of.</param>
    /// <param name="place">Where a record lies in its file; the default for a whole document.</param>
    public abstract void BeginDocument(GraphDocument document, RecordPlace place);

    public abstract void Enter(TreeName name, int line, NodeTraits traits);

    /// <summary>
    /// Gives the open node's value: a JSON scalar, an attribute's value or an element's own text. The text is not
    /// trimmed, and is valid only during the call. An element's pieces of text are joined. There is no call for an
    /// element with no text, or with only white space around its children.
    /// </summary>
    public abstract void Value(ReadOnlySpan<char> text, ValueKind kind);

    public abstract void Leave();

    public abstract void EndDocument();

    /// <summary>
    /// Tells the sink to forget everything since <see cref="BeginDocument"/>, because the document has an error.
    /// <see cref="Leave"/> is not called for the nodes that are still open.
    /// </summary>
    public abstract void AbandonDocument();
}
