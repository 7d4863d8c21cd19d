using GraphMining.Formats;
using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "OddDocument")]
[OutputType(typeof(Finding))]
public sealed class FindOddDocumentCommand : ValueCmdlet
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Top { get; set; }

    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void End()
    {
        var options = new FindingOptions { Values = ValueOptions, Top = Top, All = All };
        IReadOnlyList<DataInput> inputs = Input.Resolve();
        WriteObject(Compute(context => OddDocuments.Find(inputs, options, context)), enumerateCollection: true);
    }
}
