using System.Management.Automation.Runspaces;
using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Group, "Document")]
[OutputType(typeof(DocumentGroup))]
public sealed class GroupDocumentCommand : ValueCmdlet
{
    [Parameter]
    public int? Count { get; set; }

    [Parameter]
    public double? Similarity { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private PassInput Documents => new(this, Input, ValueOptions, Session, TimeLimit);

    private KindOptions KindOptions => new() { Count = Count, Similarity = Similarity };

    private protected override void Begin() => KindOptions.Check();

    private protected override void End() =>
        Documents.WriteResults(documents => DocumentKinds.Sort(documents, KindOptions).Groups);
}
