using System.Text;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>
/// The base of the cmdlets that read documents without building a graph. It has the first nine parameters of
/// <see cref="ReaderCmdlet"/> and is used in the same way. A test keeps the two sets of declarations alike.
/// </summary>
public abstract class DocumentCmdlet : GraphMiningCmdlet
{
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
        Options = new()
        {
            Format = Format,
            Encoding = Encoding,
            RecordElement = RecordElement ?? [],
            ExcludeLabel = ExcludeLabel ?? [],
        },
    };

    private protected sealed override int Threads => ThrottleLimit;

    private protected override void Process() => Input.Collector.AddPiped(InputObject);
}
