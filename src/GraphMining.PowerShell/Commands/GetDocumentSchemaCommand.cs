using GraphMining.Formats;
using GraphMining.Schemas;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Get, "DocumentSchema")]
[OutputType(typeof(DocumentSchema))]
public sealed class GetDocumentSchemaCommand : DocumentCmdlet
{
    [Parameter]
    public SwitchParameter IncludeExample { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? MapPath { get; set; }

    private protected override void End()
    {
        IReadOnlyList<DataInput> inputs = ResolveInputs();
        var options =
            new SchemaOptions { Reading = ReadOptions, IncludeExample = IncludeExample, MapPath = MapPath ?? [] };
        WriteObject(Compute(context => DocumentSchema.Infer(inputs, options, context)));
    }
}
