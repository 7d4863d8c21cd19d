using System.Text;
using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>
/// The base of the cmdlets that read data. The data is named by paths, or piped in as files, text, XML, objects or
/// graphs. A cmdlet usually overrides only <c>End</c>, and reads <see cref="Input"/>.
/// </summary>
public abstract class DocumentCmdlet : GraphMiningCmdlet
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

    private protected CmdletInput Input => field ??= new(this, InputObject)
    {
        Path = Path,
        LiteralPath = LiteralPath,
        Recurse = Recurse,
        Options = ReadOptions,
        Keying = Keying,
    };

    private protected virtual ReadOptions ReadOptions => new()
    {
        Format = Format,
        Encoding = Encoding,
        RecordElement = RecordElement ?? [],
        ExcludeLabel = ExcludeLabel ?? [],
    };

    /// <summary>How keys get into the labels of a graph, or null if they do not.</summary>
    private protected virtual ValueOptions? Keying => null;

    private protected sealed override int Threads => ThrottleLimit;

    private protected override void Process() => Input.Collector.AddPiped(InputObject);
}
