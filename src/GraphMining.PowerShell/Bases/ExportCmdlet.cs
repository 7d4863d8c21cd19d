namespace GraphMining.PowerShell;

/// <summary>
/// The base of the <c>Export-</c> cmdlets. A cmdlet declares <c>SupportsShouldProcess</c> and a parameter for its
/// input, and calls <see cref="WriteFile"/> in <c>End</c>.
/// </summary>
public abstract class ExportCmdlet : GraphMiningCmdlet
{
    private ExportTarget? _target;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
    [SupportsWildcards]
    public string? Path { get; set; }

    [Parameter]
    [Alias("PSPath")]
    [ValidateNotNullOrEmpty]
    public string? LiteralPath { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>Whether the cmdlet emits its text when it is given no path.</summary>
    private protected virtual bool IsPathOptional => false;

    /// <summary>The file to write. It is null only if the path is optional and was not given.</summary>
    private protected string? TargetPath => _target?.Path;

    /// <summary>Gathers the input of a cmdlet that also accepts files and other data.</summary>
    private protected InputCollector Collector => field ??= new(this);

    /// <summary>Checks the path at once, so that a bad one is reported before the pipeline does its work.</summary>
    private protected sealed override void CheckSharedParameters()
    {
        _target = ExportTarget.Resolve(this);
        if (_target is null && !IsPathOptional)
        {
            throw GraphMiningException.BadRequest("PathMissing", "Name the file to write, with -Path or -LiteralPath.");
        }
    }

    /// <summary>Keeps the empty output of a failed earlier command from replacing a good file.</summary>
    private protected static void RefuseEmpty(long documentCount, string message)
    {
        if (documentCount == 0)
        {
            throw GraphMiningException.BadRequest("NothingToExport", message);
        }
    }

    /// <summary>Has the core write <see cref="TargetPath"/>. The core must use <see cref="AtomicFile"/>.</summary>
    private protected void WriteFile(Action<string, RunContext> write) =>
        _target?.Write(path => Stream((context, _) => write(path, context)));
}
