using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>The base of the cmdlets that read data as a graph. It adds the parameters that shape that graph.</summary>
public abstract class ReaderCmdlet : DocumentCmdlet
{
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
    public string? ClassField { get; set; }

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
    public SwitchParameter ShowSecret { get; set; }

    private protected sealed override ValueOptions? Keying =>
        Keyed ? new() { Reading = ReadOptions, KeyName = KeyName ?? [], NoKey = NoKey, ShowSecret = ShowSecret } : null;

    private protected sealed override ReadOptions ReadOptions => base.ReadOptions with
    {
        IncludeValue = IncludeValue ?? [],
        Namespace = Namespace,
        IgnoreLabel = (IgnoreLabel ?? []).Aggregate(IgnoredLabels.None, (all, one) => all | one),
        IsDirected = DirectionOf(Directed, Undirected),
        IdAttribute = IdAttribute ?? [],
        ReferenceAttribute = ReferenceAttribute ?? [],
        NoReference = NoReference,
        VertexLabel = VertexLabel,
        EdgeLabel = EdgeLabel,
        ClassField = ClassField,
    };

    /// <summary>
    /// Whether edges are directed, or null if the format decides. It throws if both switches are given.
    /// </summary>
    internal static bool? DirectionOf(bool directed, bool undirected) => directed && undirected
        ? throw GraphMiningException.BadRequest("TwoDirections", "Give -Directed or -Undirected, not both.")
        : directed || undirected ? directed : null;

    internal static void CheckReferences(bool noReference, string[]? referenceAttribute)
    {
        if (noReference && referenceAttribute is not null)
        {
            throw GraphMiningException.BadRequest(
                "ReferenceConflict", "Give -ReferenceAttribute or -NoReference, not both.");
        }
    }

    private protected sealed override void CheckSharedParameters()
    {
        DirectionOf(Directed, Undirected);
        CheckReferences(NoReference, ReferenceAttribute);
        if (!Keyed && (KeyName is not null || NoKey || ShowSecret))
        {
            throw GraphMiningException.BadRequest("KeyedMissing", "-KeyName, -NoKey and -ShowSecret need -Keyed.");
        }

        if (Keying is { } keying)
        {
            KeyedReading.Check(keying);
        }
    }
}
