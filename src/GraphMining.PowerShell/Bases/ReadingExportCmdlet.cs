using System.Text;
using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>
/// The base of an <c>Export-</c> cmdlet that takes the reader's parameters. It cannot inherit them from
/// <see cref="ReaderCmdlet"/>, where <c>-Path</c> names the input and not the file to write.
/// </summary>
public abstract class ReadingExportCmdlet : ExportCmdlet
{
    [Parameter]
    public SwitchParameter Recurse { get; set; }

    [Parameter]
    public InputFormat Format { get; set; }

    [Parameter]
    [EncodingArgument]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    [ValidateNotNull]
    public Encoding? Encoding { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? RecordElement { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? ExcludeLabel { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? IncludeValue { get; set; }

    [Parameter]
    public NamespaceMode Namespace { get; set; }

    [Parameter]
    public IgnoredLabels[]? IgnoreLabel { get; set; }

    [Parameter]
    public SwitchParameter Directed { get; set; }

    [Parameter]
    public SwitchParameter Undirected { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? IdAttribute { get; set; }

    [Parameter]
    [SupportsWildcards]
    public string[]? ReferenceAttribute { get; set; }

    [Parameter]
    public SwitchParameter NoReference { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? VertexLabel { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? EdgeLabel { get; set; }

    [Parameter]
    public SwitchParameter Keyed { get; set; }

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
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

    private protected sealed override int Threads => ThrottleLimit;

    private protected ValueOptions ValueOptions => new()
    {
        Reading = new()
        {
            Format = Format,
            Encoding = Encoding,
            RecordElement = RecordElement ?? [],
            ExcludeLabel = ExcludeLabel ?? [],
            IncludeValue = IncludeValue ?? [],
            Namespace = Namespace,
            IgnoreLabel = (IgnoreLabel ?? []).Aggregate(IgnoredLabels.None, (all, one) => all | one),
            IsDirected = ReaderCmdlet.DirectionOf(Directed, Undirected),
            IdAttribute = IdAttribute ?? [],
            ReferenceAttribute = ReferenceAttribute ?? [],
            NoReference = NoReference,
            VertexLabel = VertexLabel,
            EdgeLabel = EdgeLabel,
        },
        KeyName = KeyName ?? [],
        NoKey = NoKey,
        IgnorePath = IgnorePath ?? [],
    };

    private protected override void Begin() => ReaderCmdlet.CheckReferences(NoReference, ReferenceAttribute);
}
