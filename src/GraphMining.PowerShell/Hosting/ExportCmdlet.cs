namespace GraphMining.PowerShell;

/// <summary>The base of the <c>Export-</c> cmdlets. Each declares <c>SupportsShouldProcess</c>.</summary>
public abstract class ExportCmdlet : GraphMiningCmdlet
{
    private ExportTarget? _target;

    [Parameter(Position = 0)]
    [ValidateNotNullOrEmpty]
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

    /// <summary>The file to write; null only where the path is optional.</summary>
    private protected string? TargetPath => _target?.Path;

    /// <summary>The path is checked first, so that a refusal comes before the pipeline's work.</summary>
    private protected override void Begin()
    {
        _target = ExportTarget.Resolve(this);
        if (_target is null && !IsPathOptional)
        {
            throw GraphMiningException.BadRequest("PathMissing", "Name the file to write, with -Path or -LiteralPath.");
        }
    }

    /// <summary>Lets the core write <see cref="TargetPath"/>, through <see cref="AtomicFile"/>.</summary>
    private protected void WriteFile(Action<string, RunContext> write) =>
        _target?.Write(path => Stream((context, _) => write(path, context)));
}
