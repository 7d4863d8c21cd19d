using GraphMining.Schemas;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "DocumentSchema", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportDocumentSchemaCommand : ExportCmdlet
{
    private List<DocumentSchema> _schemas = [];
    private SchemaFormat _format;

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public PSObject Schema { get; set; } = null!;

    [Parameter]
    public SchemaFormat? Format { get; set; }

    private protected override void Begin()
    {
        _schemas = Collector.SetAside<DocumentSchema>();
        _format = Format ?? SchemaFiles.FormatOf(TargetPath!);
    }

    private protected override void Process() => Collector.AddPipedOrArgument(Schema);

    private protected override void End()
    {
        if (Collector.Finish() is [_, ..] inputs)
        {
            _schemas.Add(Compute(context => DocumentSchema.Infer(inputs, context: context)));
        }

        if (_schemas.Count == 0)
        {
            throw GraphMiningException.BadRequest("InputMissing", "No schema was piped in, so no file was written.");
        }

        RefuseEmpty(
            _schemas.Sum(schema => schema.DocumentCount),
            "The schema has no documents, so the file is left as it was.");
        WriteFile((path, context) =>
        {
            DocumentSchema schema = _schemas is [var only] ? only : DocumentSchema.Merge(_schemas, context);
            List<SchemaFile> files = SchemaFiles.Plan(schema, path, _format, context);
            if (NoClobber && files.Find(file => File.Exists(file.Path)) is { } kept)
            {
                throw GraphMiningException.At(
                    "NoClobber", ErrorKind.WriteError, kept.Path, "exists, and -NoClobber keeps it.");
            }

            SchemaFiles.Write(files, context);
        });
    }
}
