using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.PowerShell;

/// <summary>The base of the cmdlets that read documents with their values and keys.</summary>
public abstract class ValueCmdlet : DocumentCmdlet
{
    [Parameter]
    public NamespaceMode Namespace { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? KeyName { get; set; }

    [Parameter]
    public SwitchParameter NoKey { get; set; }

    [Parameter]
    public SwitchParameter ShowSecret { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public string[]? IgnorePath { get; set; }

    private protected sealed override ReadOptions ReadOptions => base.ReadOptions with { Namespace = Namespace };

    private protected ValueOptions ValueOptions => new()
    {
        Reading = Input.Options,
        KeyName = KeyName ?? [],
        NoKey = NoKey,
        ShowSecret = ShowSecret,
        IgnorePath = IgnorePath ?? [],
    };
}
