using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "StructureModel", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(StructureModel))]
public sealed class ImportStructureModelCommand : ImportCmdlet
{
    private protected override object Load(string path, RunContext context) => ModelFile.Load(path, context);
}
