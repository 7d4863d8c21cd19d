using System.Management.Automation.Runspaces;
using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "OddDocument")]
[OutputType(typeof(Finding))]
public sealed class FindOddDocumentCommand : ValueCmdlet
{
    private List<StructureRule>? _rules;

    /// <summary>
    /// An empty list is refused. Otherwise a failed import of rules would quietly make the command judge the files by
    /// each other.
    /// </summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    public object[]? Rule { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Top { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private PassInput Documents => new(this, Input, ValueOptions, Session, TimeLimit);

    private protected override void Begin() => _rules = Rule is null ? null : [.. StoredArgument.Rules(this, Rule)];

    private protected override void End()
    {
        var options = new FindingOptions { Values = ValueOptions, Rules = _rules, Top = Top, All = All };
        Documents.WriteResults(documents => OddDocuments.Find(documents, options));
    }
}
