using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Group, "Document")]
[OutputType(typeof(DocumentGroup))]
public sealed class GroupDocumentCommand : PassCmdlet
{
    [Parameter]
    public int? Count { get; set; }

    [Parameter]
    public double? Similarity { get; set; }

    private KindOptions KindOptions => new() { Count = Count, Similarity = Similarity };

    private protected override void Begin() => KindOptions.Check();

    private protected override void End() =>
        Documents.WriteResults(documents => DocumentKinds.Sort(documents, KindOptions).Groups);
}
