using GraphMining.Summaries;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Import, "GraphSummary", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(GraphSummary))]
public sealed class ImportGraphSummaryCommand : ImportCmdlet
{
    private protected override object Load(string path, RunContext context) => GraphSummary.Load(path, context);
}
