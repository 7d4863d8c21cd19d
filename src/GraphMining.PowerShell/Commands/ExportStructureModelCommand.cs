using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "StructureModel", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportStructureModelCommand : ExportCmdlet
{
    private readonly List<StructureModel> _models = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public StructureModel Model { get; set; } = null!;

    private protected override void Process() => _models.Add(Model);

    private protected override void End()
    {
        StructureModel model = _models switch
        {
            [var only] => only,
            [] => throw GraphMiningException.BadRequest("InputMissing", "No model came in, so no file is written."),
            _ => throw GraphMiningException.BadRequest("SeveralModels", "A file holds one model, and several came in."),
        };
        WriteFile((path, context) => ModelFile.Save(model, path, context));
    }
}
