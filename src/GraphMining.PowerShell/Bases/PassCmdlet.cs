using System.Management.Automation.Runspaces;

namespace GraphMining.PowerShell;

/// <summary>The base of the cmdlets whose documents, with their values and keys, may lie on many machines.</summary>
public abstract class PassCmdlet : ValueCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected PassInput Documents => new(this, Input, ValueOptions, Session, TimeLimit);
}
