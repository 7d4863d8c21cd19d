using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "StructureRule", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(StructureRule))]
public sealed class ImportStructureRuleCommand : ImportCmdlet
{
    private protected override bool LoadsList => true;

    private protected override object Load(string path, RunContext context) => StructureRules.Load(path);
}
