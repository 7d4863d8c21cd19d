using GraphMining.Schemas;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "DocumentSchema", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(DocumentSchema))]
public sealed class ImportDocumentSchemaCommand : ImportCmdlet
{
    private protected override object Load(string path, RunContext context) => DocumentSchema.Load(path, context);
}
