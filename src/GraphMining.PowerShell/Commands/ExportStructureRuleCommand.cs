using GraphMining.Learning;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "StructureRule", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportStructureRuleCommand : ExportCmdlet
{
    private readonly List<StructureRule> _rules = [];

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("InputObject")]
    public object[] Rule { get; set; } = [];

    private protected override void Process() => _rules.AddRange(StoredArgument.Rules(this, Rule));

    private protected override void End()
    {
        RefuseEmpty(_rules.Count, "No rules were piped in, so the file is left as it was.");
        WriteFile((path, _) => StructureRules.Save(_rules, path));
    }
}
