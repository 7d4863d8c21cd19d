using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>
/// The base of the cmdlets that learn from classes. They read documents with keys and values, or graphs.
/// </summary>
public abstract class ClassCmdlet : DocumentCmdlet
{
    [Parameter]
    [ValidateNotNull]
    public object? Class { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ClassField { get; set; }

    [Parameter]
    public NamespaceMode Namespace { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? KeyName { get; set; }

    [Parameter]
    public SwitchParameter NoKey { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? IgnorePath { get; set; }

    [Parameter]
    public SwitchParameter Directed { get; set; }

    [Parameter]
    public SwitchParameter Undirected { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? VertexLabel { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? EdgeLabel { get; set; }

    private protected sealed override ReadOptions ReadOptions => base.ReadOptions with
    {
        Namespace = Namespace,
        IsDirected = ReaderCmdlet.DirectionOf(Directed, Undirected),
        VertexLabel = VertexLabel,
        EdgeLabel = EdgeLabel,
        ClassField = ClassField,
    };

    private protected ValueOptions ValueOptions =>
        new() { Reading = Input.Options, KeyName = KeyName ?? [], NoKey = NoKey, IgnorePath = IgnorePath ?? [] };

    private protected sealed override void CheckSharedParameters()
    {
        ReaderCmdlet.DirectionOf(Directed, Undirected);
        ClassArgument.Check(Class);
    }

    /// <summary>Reads the input, and gives each document its class. A script block runs on this thread.</summary>
    private protected ClassedData ReadClasses()
    {
        (IReadOnlyList<DataInput> inputs, ValueOptions options) = (Input.Resolve(), ValueOptions);
        ClassData data = Compute(context => ClassReader.Read(inputs, options, context));
        return ClassedData.Of(data, ClassArgument.NamesOf(data.Graph.Documents, Class), InlineContext);
    }
}
