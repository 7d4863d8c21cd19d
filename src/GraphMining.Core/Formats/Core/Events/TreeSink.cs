using GraphMining.Graphs;

namespace GraphMining.Formats;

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

/// <summary>The input that a sink's events come from.</summary>
/// <param name="Index">Rises in the order of the inputs. The entries of one archive share it, and one sink.</param>
/// <param name="Place">What messages call it.</param>
/// <param name="Format"><c>Auto</c> for a graph that was given as such.</param>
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
    /// <summary>This sink's names and labels, whose ids are dense and its own. Set before the first event.</summary>
    public Vocabulary Vocabulary { get; set; } = null!;

    /// <summary>Whether <see cref="Value"/> is called for every node, not only those of <c>IncludeValue</c>.</summary>
    public virtual bool WantsAllValues => false;

    /// <summary>
    /// Whether input that is no plain directed forest goes to <see cref="Graph"/>. If not, XML references stay
    /// attributes, direction is ignored, and OEM and graphs are refused with an error.
    /// </summary>
    public virtual bool TakesGraphs => false;

    public virtual void BeginInput(SinkInput input)
    {
    }

    public virtual void EndInput()
    {
    }

    /// <summary>
    /// An input, or the rest of one, could not be read. It comes after the whole documents, if the input began at all.
    /// </summary>
    public virtual void InputFailed(int index, InputOrigin origin, GraphMiningException error)
    {
    }

    /// <summary>
    /// An input that may have references, is read as undirected, or is OEM or a graph. It comes whole, or in pieces
    /// if the input is cut.
    /// </summary>
    public virtual void Graph(DataGraph graph) => throw new NotSupportedException();

    /// <param name="document">The document that the next node is the root of.</param>
    /// <param name="place">Where a record lies in its file; the default for a whole document.</param>
    public abstract void BeginDocument(GraphDocument document, RecordPlace place);

    public abstract void Enter(TreeName name, int line, NodeTraits traits);

    /// <summary>
    /// The open node's JSON scalar, attribute value or own text, untrimmed, and valid only during the call. An
    /// element's pieces of text come joined. An element with no text, or only white space around children, has none.
    /// </summary>
    public abstract void Value(ReadOnlySpan<char> text, ValueKind kind);

    public abstract void Leave();

    public abstract void EndDocument();

    /// <summary>The document broke: forget all since <see cref="BeginDocument"/>. Open nodes get no Leave.</summary>
    public abstract void AbandonDocument();
}
