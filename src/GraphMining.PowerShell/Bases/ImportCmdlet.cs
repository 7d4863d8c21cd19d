namespace GraphMining.PowerShell;

/// <summary>
/// The base of the <c>Import-</c> cmdlets. It emits the object that <see cref="Load"/> returns for each file, and
/// writes a non-terminating error for each file that cannot be loaded.
/// </summary>
public abstract class ImportCmdlet : GraphMiningCmdlet
{
    [Parameter(ParameterSetName = nameof(Path), Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(ParameterSetName = nameof(LiteralPath), Mandatory = true, ValueFromPipelineByPropertyName = true)]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>Whether <see cref="Load"/> returns a list, whose items are emitted one by one.</summary>
    private protected virtual bool LoadsList => false;

    private protected abstract object Load(string path, RunContext context);

    private protected sealed override void Process()
    {
        if (ParameterSetName == nameof(LiteralPath))
        {
            Array.ForEach(LiteralPath, path => Attempt(() => Import(SessionPaths.Literal(this, path))));
        }
        else
        {
            Array.ForEach(Path, pattern => Attempt(() => ImportMatches(pattern)));
        }
    }

    private void ImportMatches(string pattern) => SessionPaths.Existing(this, pattern).ToList().ForEach(Import);

    private void Import(string path) =>
        Attempt(() => WriteObject(Compute(context => Load(path, context)), LoadsList));
}
