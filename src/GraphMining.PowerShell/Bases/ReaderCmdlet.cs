using System.Text;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>
/// The base of the cmdlets that read data with all of the reader's parameters. The data is named by paths, or piped in
/// as files, text, XML, objects or graphs. A cmdlet usually overrides only <c>End</c>, and reads <see cref="Input"/>.
/// </summary>
public abstract class ReaderCmdlet : GraphMiningCmdlet
{
    /// <summary>
    /// The items are objects, so that a graph or a file object can be given here too. Positions only rank parameters,
    /// so this is the first positional parameter unless the cmdlet has one at position 0.
    /// </summary>
    [Parameter(Position = 1)]
    [SupportsWildcards]
    [ValidateNotNull]
    public object[]? Path { get; set; }

    [Parameter]
    [Alias("PSPath")]
    [ValidateNotNullOrEmpty]
    public string[]? LiteralPath { get; set; }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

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
    [ValidateRange(1, 1024)]
    public int ThrottleLimit { get; set; } = Environment.ProcessorCount;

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

    private protected CmdletInput Input => field ??= new(this, InputObject)
    {
        Path = Path,
        LiteralPath = LiteralPath,
        Recurse = Recurse,
        Options = new()
        {
            Format = Format,
            Encoding = Encoding,
            RecordElement = RecordElement ?? [],
            ExcludeLabel = ExcludeLabel ?? [],
            IncludeValue = IncludeValue ?? [],
            Namespace = Namespace,
            IgnoreLabel = (IgnoreLabel ?? []).Aggregate(IgnoredLabels.None, (all, one) => all | one),
            IsDirected = Directed ? true : Undirected ? false : null,
            IdAttribute = IdAttribute ?? [],
            ReferenceAttribute = ReferenceAttribute ?? [],
            NoReference = NoReference,
        },
    };

    private protected sealed override int Threads => ThrottleLimit;

    private protected override void Process() => Input.Collector.AddPiped(InputObject);

    private protected sealed override void CheckSharedParameters()
    {
        if (Directed && Undirected)
        {
            throw GraphMiningException.BadRequest("TwoDirections", "Give -Directed or -Undirected, not both.");
        }

        if (NoReference && ReferenceAttribute is not null)
        {
            throw GraphMiningException.BadRequest(
                "ReferenceConflict", "Give -ReferenceAttribute or -NoReference, not both.");
        }
    }
}
