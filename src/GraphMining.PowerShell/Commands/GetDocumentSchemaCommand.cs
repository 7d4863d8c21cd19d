using System.Management.Automation.Runspaces;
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

    [Parameter]
    public SwitchParameter NoMap { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected override void End()
    {
        var options = new SchemaOptions
        {
            Reading = Input.Options,
            IncludeExample = IncludeExample,
            MapPath = MapPath ?? [],
            NoMap = NoMap,
        };
        Input.WriteResult(
            Session, TimeLimit,
            readThere: (machines, context) => machines.InferSchema(options, context),
            readHere: (inputs, context) => DocumentSchema.Infer(inputs, options, context),
            schema => schema.DocumentCount);
    }
}
