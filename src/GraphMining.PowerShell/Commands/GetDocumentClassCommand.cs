using GraphMining.Formats;
using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "DocumentClass")]
[OutputType(typeof(DocumentClass))]
public sealed class GetDocumentClassCommand : DocumentCmdlet
{
    private StructureModel _model = null!;

    [Parameter(Mandatory = true)]
    public object Model { get; set; } = null!;

    private protected override void Begin() => _model = StoredArgument.Model(this, Model);

    private protected override void End()
    {
        IReadOnlyList<DataInput> inputs = Input.Resolve();
        WriteObject(Compute(context => _model.Classify(inputs, Input.Options, context)), enumerateCollection: true);
    }
}
