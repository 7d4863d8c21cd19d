using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "OddDocument")]
[OutputType(typeof(Finding))]
public sealed class FindOddDocumentCommand : PassCmdlet
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Top { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void End()
    {
        var options = new FindingOptions { Values = ValueOptions, Top = Top, All = All };
        Documents.WriteResults(documents => OddDocuments.Find(documents, options));
    }
}
