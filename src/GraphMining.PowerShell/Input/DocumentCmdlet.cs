using System.Text;
using GraphMining.Formats;

namespace GraphMining.PowerShell;

/// <summary>The base of the cmdlets that take those of the reader's parameters that need no graph.</summary>
public abstract class DocumentCmdlet : DataCmdlet
{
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

    private protected override int Threads => ThrottleLimit;

    private protected override ReadOptions ReadOptions => new()
    {
        Format = Format,
        Encoding = Encoding,
        RecordElement = RecordElement ?? [],
        ExcludeLabel = ExcludeLabel ?? [],
    };
}
